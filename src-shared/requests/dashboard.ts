export const dashboardRequests = {}
