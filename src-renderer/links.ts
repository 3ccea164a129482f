export const designLink = (file: string): string => `/design?file=${encodeURIComponent(file)}`
export const runLink = (run: number): string => `/runs/${run}`
export const individualLink = (run: number, id: number): string => `/runs/${run}/individuals/${id}`
