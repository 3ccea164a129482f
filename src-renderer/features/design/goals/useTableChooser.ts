import { useClient } from '#renderer/engine/client.ts'
import { attempt } from '#renderer/ui/feedback.ts'
import { TABLE_ENDINGS } from '#shared/dataset.ts'
import { fieldsOf } from '#shared/editing/document.ts'
import { useFiles } from '../../files/useFiles.ts'
import { useEditor } from '../useEditor.ts'
import { useFeedback } from '../useFeedback.ts'

/** Asks for the table evaluator's file, and shows its columns. Those already chosen stay, for a newer version of a table. */
export function useTableChooser(): () => Promise<void> {
  const [client, files, editor, feedback] = [useClient(), useFiles(), useEditor(), useFeedback()]
  return () =>
    attempt(async () => {
      const chosen = await files.choose({ title: 'Choose a table', endings: TABLE_ENDINGS })
      if (!chosen || !feedback.draft) return
      const file = await client.call('table.path', { file: chosen, project: feedback.draft.file })
      const settings = fieldsOf(editor.project.evaluator)
      // Another file may be in another code page.
      const encoding = file === settings.file ? settings.encoding : undefined
      editor.set(['evaluator'], { ...settings, file, encoding, targets: settings.targets ?? [] })
      await feedback.reveal({ path: ['evaluator', 'targets'] })
    })
}
