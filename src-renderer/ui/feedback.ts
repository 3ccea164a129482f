import { ElMessage } from 'element-plus'
import { messageOf } from '#shared/problems.ts'

/** Does what the user asked for, and tells them if it could not be done. */
export async function attempt(action: () => Promise<unknown>): Promise<void> {
  try {
    await action()
  } catch (error) {
    ElMessage.error({ message: messageOf(error), duration: 10_000, showClose: true, grouping: true })
  }
}

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' })

export function formatDate(iso: string): string {
  return dates.format(new Date(iso))
}
