import { createRouter, createWebHashHistory, type Router } from 'vue-router'

const RunView = () => import('./features/run/RunView.vue')
const CompareView = () => import('./features/compare/CompareView.vue')

export function createAppRouter(): Router {
  // Loading the charts' code takes longer than drawing them, so it is done while the user reads the first screen.
  setTimeout(() => void Promise.allSettled([RunView(), CompareView()]), 300)
  return createRouter({
    history: createWebHashHistory(),
    routes: [
      { path: '/', component: () => import('./features/projects/ProjectsView.vue') },
      {
        path: '/design',
        component: () => import('./features/design/DesignView.vue'),
        props: ({ query }) => ({ file: query.file, macro: query.macro }),
      },
      { path: '/runs', component: () => import('./features/runs/RunsView.vue') },
      {
        path: '/runs/:run(\\d+)',
        component: RunView,
        props: ({ params }) => ({ run: Number(params.run) }),
      },
      {
        path: '/runs/:run(\\d+)/individuals/:id([1-9]\\d*)',
        component: () => import('./features/individual/IndividualView.vue'),
        props: ({ params }) => ({ run: Number(params.run), id: Number(params.id) }),
      },
      { path: '/compare', component: CompareView },
      { path: '/:unknown(.*)', redirect: '/' },
    ],
  })
}
