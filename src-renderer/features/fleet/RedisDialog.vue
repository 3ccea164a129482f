<script setup lang="ts">
import { ElButton, ElDialog } from 'element-plus'
import { computed, reactive, ref, watch } from 'vue'
import { useClient } from '#renderer/engine/client.ts'
import { useQuery } from '#renderer/engine/useQuery.ts'
import NoticeBar from '#renderer/ui/NoticeBar.vue'
import PendingState from '#renderer/ui/PendingState.vue'
import type { RedisSurvey } from '#shared/subjects/fleet.ts'
import { counted } from '#shared/numbers.ts'
import { messageOf } from '#shared/problems.ts'
import { useFiles } from '../files/useFiles.ts'

interface Verdict {
  tone: 'info' | 'warning' | 'error'
  text: string
}

/** A test looks for the workers of the `draft`. */
const props = defineProps<{ draft?: { file: string; source: string } }>()
const emit = defineEmits<{ close: [] }>()
const [client, files] = [useClient(), useFiles()]
const { data: saved, error } = useQuery('redis.get', () => ({}))
const form = reactive({ url: '', password: '', caFile: '' })
const verdict = ref<Verdict>()
const isTesting = ref(false)
const isSecure = computed(() => /^\s*rediss:/i.test(form.url))
const choice = computed(() => ({ ...form, password: form.password || undefined }))
watch(saved, (now) => Object.assign(form, { url: now?.url ?? '', caFile: now?.caFile ?? '' }))
watch(form, () => (verdict.value = undefined))

function verdictOn(survey: RedisSurvey | null): Verdict {
  if (!survey) {
    const why = props.draft
      ? ' Workers are counted once the project has a command or a script, no errors, and consent for any plug-ins.'
      : ''
    return { tone: 'info', text: `Connected.${why}` }
  }
  const { workers, slots, others } = survey
  const found =
    workers > 0
      ? `This project has ${counted(workers, 'worker')}, with ${counted(slots, 'slot')}.`
      : 'This project has no worker yet, so a run would wait for one.'
  return {
    tone: workers > 0 ? 'info' : 'warning',
    text: [`Connected. ${found}`, ...others.slice(0, 3)].join('\n'),
  }
}

async function test(): Promise<void> {
  const asked = choice.value
  isTesting.value = true
  const answer = await client
    .call('redis.test', { ...asked, draft: props.draft && { ...props.draft } })
    .then(verdictOn, (cause): Verdict => ({ tone: 'error', text: messageOf(cause) }))
  isTesting.value = false
  if (asked === choice.value) verdict.value = answer
}

async function save(url: string): Promise<void> {
  try {
    await client.call('redis.set', { ...choice.value, url })
    emit('close')
  } catch (cause) {
    verdict.value = { tone: 'error', text: messageOf(cause) }
  }
}

async function chooseAuthority(): Promise<void> {
  const question = { title: 'Choose a certificate authority', endings: ['.pem', '.crt', '.cer'] }
  form.caFile = (await files.choose(question)) ?? form.caFile
}
</script>

<template>
  <ElDialog model-value title="Other machines" width="560px" append-to-body @close="emit('close')">
    <PendingState v-if="!saved" :error="error" />
    <form v-else id="redis" class="stack" @submit.prevent="save(form.url)">
      <p class="muted">
        Runs send their evaluations through a Redis server. On each computer that is to score them, copy the
        project's folder and start <code>cultivar worker PROJECT --redis URL</code>.
      </p>
      <label>
        Redis URL
        <input
          v-model="form.url"
          class="input"
          placeholder="redis://host:6379, or rediss:// for TLS"
          spellcheck="false"
          autocomplete="off"
        />
      </label>
      <div>
        <label>
          Password
          <input
            v-model="form.password"
            class="input"
            type="password"
            autocomplete="off"
            aria-describedby="redis-password"
            :placeholder="saved.hasPassword && form.url === saved.url ? 'as given before' : 'none'"
          />
        </label>
        <p id="redis-password" class="muted small">
          It is never saved, so give it again after a restart, or set <code>CULTIVAR_REDIS_PASSWORD</code>.
        </p>
      </div>
      <div v-if="isSecure" class="row authority">
        <label>
          Certificate authority
          <input v-model="form.caFile" class="input" placeholder="the usual public ones" spellcheck="false" />
        </label>
        <ElButton @click="chooseAuthority">Choose…</ElButton>
      </div>
      <NoticeBar v-if="verdict" :tone="verdict.tone">{{ verdict.text }}</NoticeBar>
    </form>
    <template #footer>
      <div class="row">
        <ElButton :disabled="!form.url.trim()" :loading="isTesting" @click="test">Test</ElButton>
        <ElButton v-if="saved?.url" @click="save('')">Turn off</ElButton>
        <span class="gap" />
        <ElButton @click="emit('close')">Cancel</ElButton>
        <ElButton type="primary" native-type="submit" form="redis" :disabled="!saved">Save</ElButton>
      </div>
    </template>
  </ElDialog>
</template>

<style scoped>
label {
  display: grid;
  flex: 1;
  gap: var(--space-1);
}

label + p {
  margin-top: var(--space-1);
}

code {
  white-space: nowrap;
}

.authority {
  align-items: end;
}

.gap {
  flex: 1;
}

.el-button + .el-button {
  margin-left: 0;
}
</style>
