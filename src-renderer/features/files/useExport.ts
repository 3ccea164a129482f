import { ElMessage } from 'element-plus'
import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { useFiles } from './useFiles.ts'

export interface ExportFormat {
  label: string
  ending: string
  /** A PNG's content is in base 64. */
  make(): string | Promise<string>
}

/** Asks where to save, and saves. `name` is the suggested file's, without an ending. */
export function useExport(): (name: string, format: ExportFormat) => Promise<void> {
  const client = useClient()
  const files = useFiles()
  return (name, { label, ending, make }) =>
    attempt(async () => {
      const file = await files.choose({
        title: `Export as ${label}`,
        endings: [ending],
        saveAs: name + ending,
      })
      if (!file) return
      await client.call('file.write', { file, content: await make(), isBase64: ending === '.png' })
      ElMessage.success(`Saved ${file}`)
    })
}
