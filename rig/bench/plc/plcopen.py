"""The program as PLCopen XML (TC6, version 2.01), which many PLC editors import."""

from datetime import datetime
from importlib.metadata import version
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from rig.sim.st.declarations import Variable, read_block

_SECTIONS = {"VAR_INPUT": "inputVars", "VAR_IN_OUT": "inOutVars", "VAR": "localVars"}


def as_xml(text: str, made: datetime) -> str:
    block = read_block(text)
    project = Element("project", xmlns="http://www.plcopen.org/xml/tc6_0201")
    SubElement(
        project,
        "fileHeader",
        companyName="",
        productName="crossing-rig",
        productVersion=version("crossing-rig"),
        creationDateTime=made.isoformat(timespec="seconds"),
    )
    coordinates = _nested(SubElement(project, "contentHeader", name=block.name), "coordinateInfo")
    for language in ("fbd", "ld", "sfc"):
        SubElement(_nested(coordinates, language), "scaling", x="1", y="1")
    types = _nested(project, "types")
    _nested(types, "dataTypes")
    pou = SubElement(_nested(types, "pous"), "pou", name=block.name, pouType="functionBlock")
    interface = _nested(pou, "interface")
    for section, tag in _SECTIONS.items():
        _nested(interface, tag).extend(
            _variable(each) for each in block.variables if each.section == section
        )
    body = SubElement(_nested(pou, "body", "ST"), "xhtml", xmlns="http://www.w3.org/1999/xhtml")
    body.text = f"{block.heading}\n\n{block.body}\n"
    _nested(project, "instances", "configurations")
    indent(project)
    return f'<?xml version="1.0" encoding="utf-8"?>\n{tostring(project, encoding="unicode")}\n'


def _nested(parent: Element, *tags: str) -> Element:
    for tag in tags:
        parent = SubElement(parent, tag)
    return parent


def _variable(variable: Variable) -> Element:
    element = Element("variable", name=variable.name)
    kind = _nested(element, "type")
    if variable.length:
        array = _nested(kind, "array")
        SubElement(array, "dimension", lower="0", upper=str(variable.length - 1))
        kind = _nested(array, "baseType")
    _nested(kind, variable.kind)
    if variable.initial:
        SubElement(_nested(element, "initialValue"), "simpleValue", value=variable.initial)
    return element
