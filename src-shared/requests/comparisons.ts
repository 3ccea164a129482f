export const comparisonRequests = {}
