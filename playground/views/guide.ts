import { A, BR, component, DIV, H2, LI, NAV, OL, P, SECTION, STRONG } from 'rubellite'
import { listDrafts } from '../documents/drafts.js'
import { workspace } from '../documents/workspace.js'
import { findStep, STEPS, type Step } from '../tour/tour.js'
import { Icon, prose } from './parts.js'

const Task = ({ id, task, solution }: Step) =>
  DIV.task(
    P(STRONG('Try it. '), prose(task)),
    workspace.isSolution && P(STRONG('Solution. '), prose(solution.text)),
    workspace.isSolution
      ? A({ href: `#step=${id}` }, 'Back to the task')
      : A({ href: `#solution=${id}` }, 'Show the solution'),
  )

function Lesson(step: Step) {
  const index = STEPS.indexOf(step)
  const [previous, next] = [STEPS[index - 1], STEPS[index + 1]]
  const [path, topic] = step.topic
  const [folder, example] = step.example
  const draft = !workspace.draftId && listDrafts().find((one) => one.step === step.id)
  return DIV.lesson(
    P.eyebrow(`Step ${index + 1} of ${STEPS.length}`),
    H2(step.title),
    P(prose(step.text)),
    Task(step),
    draft && P(A({ href: `#draft=${draft.id}` }, 'Go on with your draft of this step')),
    P(
      'In the manual: ',
      A({ href: `docs/${path}` }, topic),
      BR(),
      'In a full app: ',
      A({ href: `examples/${folder}/` }, example),
    ),
    DIV.row(
      previous && A.button({ href: `#step=${previous.id}` }, Icon('back'), 'Previous'),
      A.button.primary(
        { href: next ? `#step=${next.id}` : 'examples/' },
        next ? 'Next' : 'Full apps',
        Icon('forward'),
      ),
    ),
  )
}

const Welcome = () =>
  DIV.lesson(
    H2('Your own code'),
    P(prose('Import from `rubellite` as in any project, and `mount` into `#app`.')),
    P('Edits are saved in this browser as you type. Opening a step leaves them in Drafts.'),
  )

export const Guide = component('Guide').render(() => {
  const current = findStep(workspace.step)
  return SECTION.guide(
    { aria: { label: 'Tour' } },
    current ? Lesson(current) : Welcome(),
    NAV(
      { aria: { label: 'Steps' } },
      OL.steps(
        STEPS.map((step) =>
          LI(
            A(
              { href: `#step=${step.id}`, aria: { current: step === current ? 'step' : null } },
              step.title,
            ),
          ),
        ),
      ),
    ),
  )
})
