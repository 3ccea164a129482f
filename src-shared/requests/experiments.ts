export const experimentRequests = {}
