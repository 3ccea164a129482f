<template>
  <!-- A row of controls across the top of a flush panel. -->
  <div class="row"><slot /></div>
</template>

<style scoped>
.row {
  flex: none;
  gap: var(--space-4);
  min-height: 46px;
  padding: var(--space-2) var(--space-4);
}
</style>
