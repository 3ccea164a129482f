import { createRouter, createWebHashHistory, type Router } from 'vue-router'

export function createAppRouter(): Router {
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
        component: () => import('./features/run/RunView.vue'),
        props: ({ params }) => ({ run: Number(params.run) }),
      },
      {
        path: '/runs/:run(\\d+)/individuals/:id([1-9]\\d*)',
        component: () => import('./features/individual/IndividualView.vue'),
        props: ({ params }) => ({ run: Number(params.run), id: Number(params.id) }),
      },
      { path: '/compare', component: () => import('./features/compare/CompareView.vue') },
      { path: '/:unknown(.*)', redirect: '/' },
    ],
  })
}
