#!/usr/bin/env python3
"""Writes random templates with what Python's Jinja2 gives for each, one JSON object a line.

    python3 bench/templates/generate_cases.py --count 20000 --seed 7 > /tmp/cases.jsonl
    mvn -pl backend test -Dtest=JinjaAgreementTest -Djinja.cases=/tmp/cases.jsonl

The templates avoid the deliberate differences that docs/templates.md lists. Copy a line that
differs into mended.jsonl, beside the test's other cases, once it is mended.
"""

import argparse
import copy
import json
import pathlib
import random
import re
import resource
import signal
import warnings

import jinja2

RESOURCES = pathlib.Path(__file__).parents[2] / "backend/src/test/resources/dev/rondo/templates"
ENVIRONMENT = json.loads((RESOURCES / "environment.json").read_text())

# Python's own objects, which Rondo refuses to print, and complex numbers.
PYTHON_ONLY = re.compile(r"(?i) at 0x|<class|built-in|<macro|loopcontext|<namespace|\dj\b|bound method")

# Errors that come from a range being lazy, where Rondo answers as for a list.
ACCEPTED = re.compile("range is not JSON")

# A grammar. <kind> is replaced by one of the kind's productions; the plain ones end the recursion.
PLAIN = {
    "int": "0 1 2 3 5 7 12 40 100 255 1200 (-1) (-3) (-17) 1234567 0x1f 1_000 nums[0] deals[0].seats totals.emea".split(),
    "small": "0 1 2 3 4 6 -1 -2".split(),
    "count": "1 2 3 4".split(),
    "width": "3 5 8 10 12 20 30".split(),
    "float": "0.0 0.5 1.5 2.5 2.675 0.1 (-0.4) (-7.25) 1e-7 1.5e10 1e16 999.995 0.00012345 123456.789 ratio deals[0].amount deals[3].amount".split(),
    "str": [
        "''", "' '", "'a'", "'abc'", "'Hello World'", '"it\'s"', "'a,b,,c'", "'  pad  '", "'ÄÖ straße'", "'añ😀b'",
        r"'one\ntwo\n\nthree\n'", r"'tab\there'", "'<b>x</b> &amp; y'", "'42'", "'-3.7'", "' 1_0 '", "'1e3'", "'0x1A'",
        "'well-known long-term plan--really a-b-c'", "'x-ray (big) [small]'", "'ΟΔΟΣ'", r"'a\r\nb'", r"'q\"\'\\'",
        "'see www.example.com, (http://example.org/a_(b)) or pat@example.com.'", "'<!-- c -->a<br/>&lt;&#65;'",
        "text", "untrusted", "deals[1].name", "deals[2].name", "users[0].city",
    ],
    "short": ["'a'", "'b'", "','", "' '", "'-'", "'ab'", "'e'", "'<'", "'l'", "''", "'week'"],
    "bool": "true false True flag".split(),
    "ints": ["nums", "empty", "[3, 1, 2]", "[1, 1, 2, 0]", "(5, 6)", "[1.5, 2, -1]", "range(4)"],
    "strs": ["['b', 'A', 'a', 'C']", "['x']", "('p', 'q')", "['<', 'é', '']", "text.split()"],
    "rows": ["deals", "users"],
    "dict": ["totals", "{}", "{'b': 1, 'a': 2}", "users[0]", "deals[0]", "{'k': [1, {'z': none}]}", "{1: 'x', 2: 'y'}"],
    "other": ["none", "missing", "nothing", "deals[3].note", "()", "(1,)", "[[1, 2], [3]]", "tree", "big"],
    "key": ["'name'", "'city'", "'stage'", "'seats'", "'amount'", "'owner.name'", "'note'", "'emea'", "'a'"],
    "var": ["x", "y", "z", "flag", "n"],
    "text": ["a", "b ", " c", "\n", "  \n  ", "<i>", "{ ", "} ", "% ", "#", "\r\n", "\u00a0"],
    "trim": ["", "", "", "-", "+"],
    "minus": ["", "", "-"],
    "compare": ["==", "!=", "<", "<=", ">", ">="],
    "test": "defined undefined none boolean true false integer float number string mapping iterable lower upper escaped".split(),
    "loop": "index index0 revindex revindex0 first last length depth previtem nextitem cycle('a','b') changed(n)".split(),
    "align": ["", "", "<", ">", "^", "*^", "0>", "=", "_<"],
    "sign": ["", "", "", "+", " ", "-"],
    "pad": ["", "", "8", "012", "3", "#", "#09"],
    "group": ["", "", ",", "_"],
    "precision": ["", ".0", ".1", ".2", ".5", ".12"],
    "flags": ["", "", "", "-", "+", "0", " ", "#", "+0", "-0"],
    "real": list("fFeEgG"),
    "context": ["", "", " with context", " without context"],
}
PLAIN["number"] = PLAIN["int"] + PLAIN["float"]
PLAIN["list"] = PLAIN["ints"] + PLAIN["strs"] + PLAIN["rows"]
PLAIN["any"] = [word for kind in ("number", "str", "bool", "list", "dict", "other") for word in PLAIN[kind]]
PLAIN["value"] = PLAIN["var"] * 3 + ["1", "'<s>'", "[1, 2]", "0", "none"]
PLAIN["statement"] = PLAIN["text"] + ["{{ x }}", "{{ y }}", "{{ z }}", "{{ n }}", "{{ flag }}"] * 2
PLAIN["body"] = PLAIN["statement"]

NESTED = {
    "any": ["<number>", "<str>", "<str>", "<bool>", "<list>", "<dict>", "(<any> or <any>)", "(<any> and <any>)",
            "(<any> if <any> else <any>)", "(<any> if <bool>)", "<any>|default(<any>)", "<any>|d(<any>, true)",
            "(<list>)|first", "(<list>)|last", "(<list>)[<small>]", "(<dict>)[<key>]", "(<dict>).get(<key>, <any>)",
            "(<list>)|min", "(<list>)|max(case_sensitive=<bool>)", "(<rows>)|max(attribute=<key>)", "(<any>, <any>)", "[<any>, <any>]"],
    "number": ["<int>", "<float>"],
    "int": ["(<int> + <int>)", "(<int> - <int> * <int>)", "(<int> // <int>)", "(<int> % <int>)", "(<int>|int ** <count>)", "(-<int>)",
            "(<any>)|int", "(<str>)|int(<int>, 16)", "(<str>)|int(base=0)", "(<list>)|length", "(<str>)|length", "(<int>)|abs", "(<str>)|wordcount",
            "(<str>).find(<short>)", "(<str>).rfind(<short>, <small>)", "(<str>).count(<short>)", "(<str>).index(<short>)",
            "(<str>).find(<short>, <small>, <small>)", "(<ints>)|sum", "(<rows>)|sum(attribute=<key>)", "(<int>)|round(<small>)",
            "(<ints>|list).count(<int>)", "(<bool> + <int>)"],
    "float": ["(<number> / <number>)", "(<float> + <number>)", "(<number> * <float>)", "(<float> // <number>)", "(<number> % <float>)",
              "(<float> - <float>)", "((<number>)|abs ** 0.5)", "(<any>)|float", "(<float>)|round", "(<float>)|round(<small>)",
              "(<number>)|round(<small>, 'ceil')", "(<number>)|round(<small>, method='floor')", "(<float>)|abs", "(-<float>)"],
    "str": ["(<any> ~ <any>)", "(<str> + <str>)", "(<short> * <small>)", "(<any>)|string", "(<str>)|upper", "(<any>)|lower", "(<str>)|title",
            "(<str>)|capitalize", "(<str>)|trim", "(<str>)|trim(<short>)", "(<str>)|center(<width>)", "(<any>)|e", "(<str>)|safe",
            "(<str>)|forceescape", "(<str>)|striptags", "(<str>)|urlencode", "(<dict>)|urlencode", "(<str>)|urlize", "(<str>)|urlize(<width>, true, '_blank')",
            "(<str>)|replace(<short>, <str>)", "(<str>)|replace(<short>, <short>, <small>)", "(<str>)|truncate(<width>)",
            "(<str>)|truncate(<width>, <bool>, <short>, <count>)", "(<str>)|wordwrap(<width>)", "(<str>)|wordwrap(<width>, <bool>, '|', false)",
            "(<str>)|wordwrap(<count>)", "(<str>)|indent(<count>, <bool>, <bool>)", "(<str>)|indent(<short>)", "(<str>|string)|reverse", "(<list>)|join(<short>)",
            "(<rows>)|join(<short>, attribute=<key>)", "(<any>)|tojson", "(<any>)|tojson(<count>)", "(<list>)|pprint", "(<dict>)|pprint", "(<dict>)|xmlattr",
            "(<number>)|filesizeformat(<bool>)", "(<str>)[<small>:]", "(<str>)[<small>:<small>]", "(<str>)[::<small>]", "(<str>)[<small>]",
            "(<str>).upper()", "(<str>).title()", "(<str>).swapcase()", "(<str>).casefold()", "(<str>).capitalize()", "(<str>).strip(<short>)", "(<str>).lstrip()",
            "(<str>).rstrip()", "(<str>).zfill(<width>)", "(<str>).ljust(<width>, '.')", "(<str>).rjust(<width>)", "(<str>).center(<width>, '*')",
            "(<str>).replace(<short>, <short>)", "(<str>).removeprefix(<short>)", "(<str>).removesuffix(<short>)", "(<short>).join(<strs>)",
            "'{:<align><sign><pad><group><precision><real>}'.format(<float>)", "'{:<align><sign><pad><group><precision>}'.format(<float>)",
            "'{:<sign><pad><group><precision>%}'.format(<float>)", "'{:<align><sign><pad><group>d}'.format(<int>)", "'{:<sign><pad>x}|{:_b}'.format(<int>, <int>)",
            "'{:<align><width><precision>}'.format(<str>|string|striptags)", "'{1}{{}}{0!r}{k}'.format(<any>, <any>, k=<any>)", "'{0[0]:>{1}}'.format(<ints>, <width>)",
            "('%<flags><width><precision><real>' % <float>)", "('%<flags><precision>d|%<flags><width>x' % (<number>, <int>))", "('%<flags><width><precision>s' % (<any>,))",
            "('%s' % <any>)", "('%r %a %%' % (<any>, <str>))", "('%(a)s %(b)03d' % {'a': <any>, 'b': <int>})", "'%s-%s'|format(<any>, <any>)",
            "('<b>%s</b>'|safe % <str>)", "('<b>{}</b>'|safe).format(<str>)"],
    "bool": ["(<number> <compare> <number>)", "(<str> <compare> <str>)", "(<any> <compare> <any>)", "(<int> <compare> <int> <compare> <int>)", "(not <any>)",
             "(<any> in <list>)", "(<short> not in <str>)", "(<key> in <dict>)", "((<any>) is <test>)", "((<any>) is not <test>)", "((<number>) is odd)",
             "((<int>) is divisibleby <count>)", "((<int>) is ge(<number>))", "((<int>) is in <ints>)", "(<str>).startswith(<short>)",
             "(<str>).endswith((<short>, <short>))", "(<str>).isdigit()", "(<str>).isalpha()", "(<str>).isalnum()", "(<str>).isspace()", "(<str>).istitle()"],
    "list": ["<ints>", "<strs>", "<rows>", "((<list>)|list + (<list>)|list)", "(<list>)[<small>:<small>]", "(<list>)[::<small>]", "(<list>)|reverse|list",
             "(<list>)|batch(<count>)|list", "(<list>)|batch(<count>, <any>)|list", "(<list>)|slice(<count>, <short>)|list", "(<list>)|slice(<count>)|list",
             "(<rows>)|groupby(<key>)", "(<rows>)|groupby(<key>, default='?')|map(attribute='grouper')|list", "(<rows>)|map(attribute=<key>)|list",
             "(<rows>)|map(attribute=<key>, default=<any>)|list", "(<dict>)|dictsort", "(<dict>)|dictsort(<bool>, 'value', <bool>)", "(<dict>)|items|list",
             "(<dict>).values()|list", "(<any>)|list", "(<list>)|select('<test>')|list", "(<list>)|reject|list"],
    "ints": ["(<ints>)|sort", "(<ints>)|sort(<bool>)", "(<ints>)|unique|list", "(<ints>)|select('<compare>', <int>)|list", "(<ints>)|reject('even')|list",
             "(<ints>)|map('abs')|list", "range(<small>, <width>, <small>)", "[<number>, <number>, <number>]", "([<int>] * <small>)"],
    "strs": ["(<strs>)|sort", "(<strs>)|sort(<bool>, <bool>)", "(<strs>)|unique(<bool>)|list", "(<strs>)|map('upper')|list", "(<strs>)|map('replace', <short>, <short>)|list",
             "(<str>).split()", "(<str>).split(<short>)", "(<str>).split(none, <small>)", "(<str>).rsplit(<short>, <small>)", "(<str>).rsplit(none, 1)",
             "(<str>).splitlines()", "(<str>).partition(<short>)", "(<str>).rpartition(<short>)", "(<dict>).keys()|list", "[<str>, <str>]"],
    "rows": ["(<rows>)|sort(attribute=<key>)", "(<rows>)|sort(attribute='stage,seats', reverse=<bool>)", "(<rows>)|selectattr(<key>)|list",
             "(<rows>)|rejectattr(<key>, 'eq', <any>)|list", "(<rows>)|selectattr(<key>, '<test>')|list", "(<rows>)|unique(attribute=<key>)|list"],
    "dict": ["{<key>: <any>, <key>: <any>}", "dict(<dict>, z=<any>)", "dict(a=<any>)", "(<dict>).copy()", "{<number>: <any>}"],
    "value": ["<var> ~ <value>", "<value> if <var> else <value>", "[<value>]", "<var>|default('d')", "(<var> is defined)", "(<value>)|e", "(<value>)|safe", "[<value>, <var>]|join('&')"],
    "body": ["<statement>", "<statement><statement>", "<statement><statement><statement>"],
    "statement": [
        "{{<trim> <value> <minus>}}", "{% set <var> = <value> %}", "{% set <var> = <value> %}", "{% set <var>, <var> = <value>, <value> %}",
        "{%<trim> if <value> <trim>%}<body>{%<trim> endif <trim>%}", "{% if <value> %}<body>{% elif <value> %}<body>{%<trim> else <trim>%}<body>{% endif %}",
        "{% if <value> %}<body>{% else %}<body>{% endif %}", "{% for <var> in [1, 2] %}<body>{% endfor %}",
        "{% for n in <ints> if n > <small> %}{{ loop.<loop> }}<body>{% else %}<body>{% endfor %}",
        "{% for n in nums %}<body>{% if n > <small> %}{% continue %}{% endif %}{{ loop.<loop> }}{% if loop.index > 2 %}{% break %}{% endif %}{% endfor %}",
        "{% for x, y in totals.items()|list %}<body>{% endfor %}", "{% for t in tree recursive %}<body>{{ loop.depth0 }}{{ loop(t.kids) }}{% endfor %}",
        "{% set <var> %}<body>{% endset %}", "{% set <var> | trim | upper %}<body>{% endset %}", "{% with <var> = <value> %}<body>{% endwith %}",
        "{% filter upper %}<body>{% endfilter %}", "{% filter indent(2, true)|trim %}<body>{% endfilter %}", "{% filter replace('a', 'b') %}<body>{% endfilter %}",
        "{% macro m(x, y=<value>) %}<body>{% endmacro %}<body>{{ m(<value>) }}", "{% macro v() %}{{ varargs }}<body>{{ kwargs }}{% endmacro %}{{ v(<value>, z=<value>) }}",
        "{% macro c(z=1) %}[{{ caller(<value>) }}<body>]{% endmacro %}{% call(y) c() %}<body>{% endcall %}",
        "{% autoescape <value> %}<body>{% endautoescape %}", "{% autoescape true %}{{ <str> }}<body>{% endautoescape %}",
        "{#<trim> note <trim>#}", "{%<trim> raw <minus>%}<text>{{ x }}<text>{%<trim> endraw <trim>%}",
        "{% set ns = namespace(v=<value>) %}{% for n in [1, 2] %}{% set ns.v = ns.v ~ n %}<body>{% endfor %}{{ ns.v }}",
        "{% set l = [3, 1] %}{% do l.append(<int>) %}{% do l.insert(<small>, 9) %}{{ l.pop(<small>) }}{% do l.sort(reverse=<bool>) %}{{ l }}",
        "{% do totals.update(x=<value>) %}{{ totals.pop(<key>, 0) }}{{ totals.setdefault(<key>, 1) }}{{ totals }}",
        "{% do deals[<small>].update(seats=<int>) %}{% do nums.extend([<int>]) %}{{ deals|map(attribute='seats')|list }}{{ nums }}",
        "{% include 'footer' %}", "{% from 'macros' import who<context> %}<body>{{ who() }}", "{% import 'macros' as i<context> %}{{ i.money(<int>) }}{{ i.who() }}",
        "{% block b<width> %}<body>{% endblock %}", "{% block s<width> scoped %}<body>{% endblock %}",
    ],
    "template": [
        *["{{ <any> }}"] * 4, *["{{ <str> }}"] * 4, "{{ <number> }}", "{{ <list> }}", "{{ <bool> }}", *["<body><body>"] * 6,
        "{{ <int> + <int> * -<count> ** 2 // <count> ~ <str>|length }}", "{{ not <int> in nums or <bool> and <int> - <int> > <int> }}",
        "<text>{% set <var> = <value> %}{% extends 'mid' %}<text>{% set <var> = <value> %}{% block body %}<body>{{ super() }}{{ super.super() }}{% endblock %}",
        "{% if <value> %}{% extends 'layout' %}{% endif %}<text>{% block head %}<body>{% endblock %}{% block body %}{{ self.head() }}{% endblock %}",
        "<body>{% include 'footer'<context> %}",
        "{% extends 'rows' %}{% set <var> = <value> %}{% block row %}<body>{% endblock %}",
    ],
}
KIND = re.compile("<(%s)>" % "|".join({*PLAIN, *NESTED}))
TYPED = {"int", "float", "str", "ints", "strs", "dict"}


def expand(kind, depth, dice):
    if kind in TYPED and dice.random() < 0.02:
        kind = "any"
    nested = kind in NESTED and depth > 0 and (kind not in PLAIN or dice.random() < 0.8)
    production = dice.choice((NESTED if nested else PLAIN)[kind])
    cost = 0 if KIND.fullmatch(production) or kind in ("body", "template") else 1
    return KIND.sub(lambda inner: expand(inner.group(1), depth - cost, dice), production)


def give_up(*_):
    raise TimeoutError


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--count", type=int, default=5000)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    # Jinja has no limits, and a random template can loop over a list that it extends.
    resource.setrlimit(resource.RLIMIT_DATA, (1 << 29, 1 << 29))
    signal.signal(signal.SIGVTALRM, give_up)
    dice = random.Random(options.seed)
    seen = set()
    while len(seen) < options.count:
        template = expand("template", dice.choice([1, 1, 2, 2, 3]), dice)
        if template in seen or len(template) > 600:
            continue
        jinja = jinja2.Environment(
            extensions=["jinja2.ext.do", "jinja2.ext.loopcontrols"], loader=jinja2.DictLoader(ENVIRONMENT["snippets"]))
        try:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.5)
            outcome = {"expected": jinja.from_string(template).render(copy.deepcopy(ENVIRONMENT["context"]))}
        except (MemoryError, TimeoutError):
            continue
        except Exception as error:
            if ACCEPTED.search(str(error)):
                continue
            outcome = {"error": True}
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        expected = outcome.get("expected", "")
        if len(expected) < 1000 and not PYTHON_ONLY.search(expected):
            seen.add(template)
            print(json.dumps({"template": template, **outcome}))


if __name__ == "__main__":
    main()
