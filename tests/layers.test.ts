import { ESLint } from 'eslint'
import { expect, test } from 'vitest'
import { root } from './support/files.ts'

const eslint = new ESLint({ cwd: root })

test.each([
  ['src-main/engine/a.ts', '#store/database.ts', 1],
  ['src-main/engine/a.ts', '../store/database.ts', 1],
  ['src-main/engine/a.ts', 'node:fs', 1],
  ['src-main/store/a.ts', '#service/service.ts', 1],
  ['src-renderer/a.ts', '#engine/random.ts', 1],
  ['src-shared/a.ts', '../src-main/engine/random.ts', 1],
  ['src-main/service/a.ts', '#store/database.ts', 0],
])('lint finds in %s importing %s %d errors', async (filePath, target, errors) => {
  const [result] = await eslint.lintText(`import '${target}'\n`, { filePath })
  expect(result.errorCount).toBe(errors)
})
