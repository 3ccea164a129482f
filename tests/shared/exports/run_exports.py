"""Runs exported Python. Reads [{code, rows}] and prints, for each, its names and its outputs by row."""

import json
import sys


def with_python(module, rows):
    results = [module["model"](*row) for row in rows]
    return {"values": [result if isinstance(result, tuple) else [result] for result in results]}


def with_numpy(module, rows):
    numpy = module["np"]
    result = module["model"](*numpy.array(rows).T)
    return {"values": numpy.column_stack(result if isinstance(result, tuple) else [result]).tolist()}


def with_pytorch(module, rows):
    torch, model = module["torch"], module["Model"]()
    inputs = torch.tensor(rows, dtype=torch.float64, requires_grad=True)
    outputs = model(inputs)
    if outputs.requires_grad:
        outputs.sum().backward()
    return {
        "values": outputs.tolist(),
        "inputSlopes": [] if inputs.grad is None else inputs.grad.flatten().tolist(),
        "slopes": [0 if parameter.grad is None else parameter.grad.item() for parameter in model.parameters()],
    }


def with_sympy(module, rows):
    sympy, symbols, expressions = module["sympy"], module["symbols"], module["expressions"]
    points = [dict(zip(symbols, map(sympy.Float, row))) for row in rows]
    result = {"values": [[float(expression.xreplace(point)) for expression in expressions] for point in points]}
    if "algebra" in module:
        result["algebra"] = eval(module["algebra"], module)
    return result


def run(case):
    module = {"algebra": case["algebra"]} if "algebra" in case else {}
    exec(case["code"], module)
    rows = [[float(cell) for cell in row] for row in case["rows"]]
    result = globals()["with_" + sys.argv[1]](module, rows)
    result["values"] = [[repr(value).replace("inf", "Infinity") for value in row] for row in result["values"]]
    for name in {"slopes", "inputSlopes"} & result.keys():
        result[name] = [repr(value) for value in result[name]]
    return {**result, "names": module["INPUTS"] + module["OUTPUTS"]}


json.dump([run(case) for case in json.load(sys.stdin)], sys.stdout)
