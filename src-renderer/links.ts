export const designLink = (file: string): string => `/design?file=${encodeURIComponent(file)}`
export const runLink = (run: number): string => `/runs/${run}`
export const individualLink = (run: number, id: number): string => `/runs/${run}/individuals/${id}`
export const diffLink = (run: number, id: number, against: number): string =>
  `${individualLink(run, id)}?tab=Compare&against=${against}`
export const lineageLink = (run: number, id: number): string => `${runLink(run)}?tab=Lineage&of=${id}`
export const macroLink = (file: string, macro: string): string =>
  `${designLink(file)}&macro=${encodeURIComponent(macro)}`
export const experimentLink = (experiment: number): string => `/compare?experiment=${experiment}`
/** Each group is written as on the command line: `NAME=RUN,RUN`. */
export const compareLink = (groups: readonly { name: string; runs: readonly number[] }[]): string =>
  `/compare?${groups.map(({ name, runs }) => `group=${encodeURIComponent(`${name}=${runs.join()}`)}`).join('&')}`
