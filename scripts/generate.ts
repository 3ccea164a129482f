// Rewrites the files that are generated from the schemas and from the command line's own definitions.
import { writeFileSync } from 'node:fs'
import { generatedFiles } from './generatedFiles.ts'

for (const [file, text] of await generatedFiles()) writeFileSync(file, text)
