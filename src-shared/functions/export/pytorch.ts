// A branch that `where` does not take still passes on NaN gradients, so each guard also replaces the operand.
import { arrayCalls, arrayHelpers } from './arraySyntax.ts'
import { indented, realNumber, type Dialect } from './dialect.ts'
import { assignments, define, PYTHON_WORDS, pythonModule, quote } from './pythonSyntax.ts'

const arc = (name: string): Record<string, string> =>
  define(`safe_${name}`, 'a', `return torch.${name}(torch.where(a.abs() >= 1, a.detach().sign(), a))`)

export const pytorch: Dialect = {
  format: {
    name: 'pytorch',
    label: 'PyTorch',
    endings: ['.py'],
    summary: 'A module whose adjustable parameters can be trained further.',
  },
  calls: { ...arrayCalls('torch', (test) => `(${test}).double()`), atan: 'torch.atan($0)' },
  helpers: {
    ...define('tensor', 'value', 'return torch.as_tensor(value, dtype=torch.float64)'),
    ...define('safe_div', 'a, b', 'return torch.where(b == 0, 1.0, a / torch.where(b == 0, 1.0, b))'),
    ...define(
      'safe_pow',
      'a, b',
      'power = torch.where(a == 0, 1.0, a.abs()) ** b',
      'power = torch.where((a < 0) & (torch.fmod(b, 2).abs() == 1), -power, power)',
      'power = torch.where((a == 0) & (b > 0), 0.0, power)',
      'return torch.where(b.isnan() | ((a.abs() == 1) & b.isinf()), torch.nan, power)',
    ),
    ...define('safe_sqrt', 'a', 'return torch.where(a == 0, 0.0, torch.where(a == 0, 1.0, a.abs()).sqrt())'),
    ...define('safe_log', 'a', 'return torch.where(a == 0, 1.0, a.abs()).log()'),
    ...arc('asin'),
    ...arc('acos'),
    ...define('sign', 'a', 'return (a > 0).double() - (a < 0).double()'),
    ...arrayHelpers('torch'),
  },
  // A parameter cannot have the name of anything that every module has.
  reserved: `${PYTHON_WORDS} self inputs outputs T_destination add_module apply bfloat16 buffers call_super_init
    children compile cpu cuda double dump_patches eval extra_repr float forward get_buffer get_extra_state
    get_parameter get_submodule half ipu load_state_dict modules mtia parameters set_extra_state set_submodule
    share_memory state_dict to to_empty train training type xpu zero_grad`,
  mendName: (name) => name.replace(/^(named|register)_/, '$1'),
  number: (value) => realNumber(value, 'torch.inf', 'torch.nan'),
  lift: (code) => `tensor(${code})`,
  owner: 'self.',
  quote,
  frame: (body) =>
    pythonModule(
      'torch',
      body,
      `class Model(torch.nn.Module):
    """Takes a tensor with a column for each input, and gives one with a column for each output."""

    def __init__(self):
${indented('        ', [
  'super().__init__()',
  ...body.parameters.map(({ name, code }) => `self.${name} = torch.nn.Parameter(${code})`),
])}

    def forward(self, inputs):
${indented('        ', [
  'inputs = inputs.double()',
  ...body.inputs.flatMap(({ name, isUsed }, index) => (isUsed ? [`${name} = inputs[..., ${index}]`] : [])),
  ...assignments(body.steps),
  `outputs = [${body.outputs.join(', ')}]`,
  'return torch.stack([output.to(inputs).expand(inputs.shape[:-1]) for output in outputs], dim=-1)',
])}`,
    ),
}
