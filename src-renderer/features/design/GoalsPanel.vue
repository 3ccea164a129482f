<script setup lang="ts">
import PanelBox from '#renderer/ui/PanelBox.vue'
import SettingsList from '#renderer/ui/SettingsList.vue'
import type { ProjectFile } from '#shared/project/schema.ts'
import type { ProjectOverview } from '#shared/projects.ts'

defineProps<{ project: ProjectFile; settings: NonNullable<ProjectOverview['settings']> }>()
</script>

<template>
  <PanelBox title="Goals and search">
    <h3>
      Objectives{{ project.objectives.length > 1 && project.ranking === 'lexicographic' ? ', in order' : '' }}
    </h3>
    <ul>
      <li v-for="objective in project.objectives" :key="objective.name">
        {{ objective.goal === 'minimize' ? 'Minimize' : 'Maximize' }} <strong>{{ objective.name }}</strong>
        <code v-if="objective.formula" class="muted">{{ objective.formula }}</code>
        <p v-else class="muted">Measured by the evaluator</p>
      </li>
      <li v-if="project.objectives.length === 0" class="muted">None yet</li>
    </ul>
    <template v-if="project.rules.length > 0">
      <h3>Rules</h3>
      <ul>
        <li v-for="rule in project.rules" :key="rule">
          <code>{{ rule }}</code>
        </li>
      </ul>
    </template>
    <h3>Stop at</h3>
    <SettingsList :settings="settings.stop" />
    <h3>Search{{ Object.keys(project.search).length === 0 ? ', picked by Cultivar' : '' }}</h3>
    <SettingsList :settings="settings.search" />
  </PanelBox>
</template>

<style scoped>
h3 {
  margin-bottom: var(--space-1);
}

h3:not(:first-child) {
  margin-top: var(--space-4);
}

li + li {
  margin-top: var(--space-2);
}

code {
  display: block;
  overflow-wrap: anywhere;
}
</style>
