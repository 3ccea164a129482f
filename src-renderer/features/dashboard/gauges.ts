export const isIsland = (gauge: string): boolean => gauge.startsWith('island ')
