"""Reads what the plugin's XML says of its readers, sources, filters, writers and displays."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional
from xml.etree.ElementTree import Element, parse

SUBJECT_OF_FOLDER = {"Images": "Octrees", "Octree": "Octrees", "Tubes": "Fibers"}
DOMAINS_WITH_DEFAULTS = ("ActivationLevelDomain", "ArrayListDomain", "ArrayRangeDomain",
                         "FiberArraysDomain", "FiberRangeDomain",
                         "BoundsDomain")


@dataclass
class Setting:
    name: str
    """As Python spells it."""
    default: str
    choices: list[str]
    note: str
    text: str


@dataclass
class Entry:
    group: str
    name: str
    """Of the XML."""
    label: str
    kind: str
    subject: str
    summary: str
    text: str
    settings: list[Setting]
    facts: list[tuple[str, list[str]]] = field(default_factory=list)


def text_of(element: Element) -> str:
    return " ".join(element.findtext("Documentation", "").split())


def default_of(xml: Element, choices: list[str]) -> str:
    default = xml.get("default_values", "")
    if xml.tag == "InputProperty" or xml.get("information_only"):
        return ""
    if xml.find("BooleanDomain") is not None:
        return "on" if default == "1" else "off"
    for entry in xml.iterfind("EnumerationDomain/Entry"):
        if entry.get("value") == default:
            return entry.attrib["text"]
    if choices:
        return choices[0]
    if delimiter := xml.get("default_values_delimiter"):
        return default.split(delimiter)[-1] or "from the data"
    if xml.find("Hints/NoDefault") is None and any(
            xml.find(domain) is not None for domain in DOMAINS_WITH_DEFAULTS):
        return "from the data"
    return ", ".join(default.split())


def setting_of(xml: Element, exposed: Optional[Element] = None) -> Setting:
    attributes = {**xml.attrib, **({} if exposed is None else exposed.attrib)}
    choices = [entry.attrib["text"] for entry in xml.iterfind("EnumerationDomain/Entry")]
    choices += [proxy.attrib["name"] for proxy in xml.iterfind("ProxyListDomain/Proxy")]
    if xml.tag == "InputProperty":
        note = "input" if xml.find("Hints/Optional") is None else "optional input"
    elif xml.get("information_only"):
        note = "read-only"
    else:
        notes = {"advanced": "advanced", "never": "not in the panel"}
        note = notes.get(attributes.get("panel_visibility", ""), "")
    return Setting(attributes.get("exposed_name", attributes["name"]), default_of(xml, choices),
                   choices if len(choices) > 1 else [], note, text_of(xml))


class Definitions:
    def __init__(self, project: Path) -> None:
        self.proxies: dict[tuple[str, str], Element] = {}
        self.subjects: dict[tuple[str, str], str] = {}
        extensions = []
        paths = [*project.glob("Filters/**/*.xml"), *project.glob("Representations/**/*.xml")]
        for path in sorted(paths, key=lambda xml: (xml.relative_to(project).parts[:2], xml.name)):
            for group in parse(path).iterfind("ProxyGroup"):
                for proxy in group:
                    key = group.attrib["name"], proxy.attrib["name"]
                    if proxy.tag == "Extension":
                        extensions.append((key, proxy))
                    else:
                        self.proxies[key] = proxy
                        folder = path.relative_to(project).parts[1]
                        self.subjects[key] = SUBJECT_OF_FOLDER.get(folder, folder)
        for key, extension in extensions:
            if key in self.proxies:
                self.proxies[key].extend(extension)

    def properties_of(self, proxy: Element) -> dict[str, Element]:
        base = self.proxies.get((proxy.get("base_proxygroup", ""), proxy.get("base_proxyname", "")))
        own = {xml.attrib["name"]: xml for xml in proxy if xml.tag.endswith("Property")}
        return own if base is None else {**self.properties_of(base), **own}

    def entries(self) -> Iterator[Entry]:
        for (group, name), proxy in self.proxies.items():
            if group in ("sources", "filters", "writers", "views") and text_of(proxy):
                yield self.algorithm(group, name)
            elif proxy.get("base_proxyname") == "TomotractDisplayBase":
                yield from self.representations(proxy)

    def algorithm(self, group: str, name: str) -> Entry:
        proxy = self.proxies[group, name]
        files = proxy.find("Hints/*[@extensions]")
        kind = {"filters": "filter", "writers": "writer", "views": "view"}.get(
            group, "source" if files is None else "reader")
        settings = [setting_of(xml) for xml in self.properties_of(proxy).values()
                    if text_of(xml) and not xml.get("is_internal")]
        help_ = proxy.find("Documentation[@short_help]")
        entry = Entry(group, name, proxy.get("label", name), kind, self.subjects[group, name],
                      text_of(proxy) if help_ is None else help_.attrib["short_help"],
                      text_of(proxy), settings)
        if files is not None:
            extensions = files.attrib["extensions"].lower().split()
            entry.facts.append(("Files", [f".{end}" for end in dict.fromkeys(extensions)]))
        if ports := [port.attrib["name"] for port in proxy.iterfind("OutputPort")]:
            entry.facts.append(("Outputs", ports))
        return entry

    def representations(self, display: Element) -> Iterator[Entry]:
        for choice in display.iterfind("RepresentationType"):
            label = choice.attrib["text"]
            shared = []
            for part in display.iterfind("SubProxy"):
                (link,) = part.iterfind("Proxy")
                groups = [group for group in part.iterfind("ExposedProperties/PropertyGroup")
                          if applies_to(group, label)]
                if link.get("name") == choice.get("subproxy"):
                    key, own = (link.attrib["proxygroup"], link.attrib["proxyname"]), groups
                else:
                    shared += [group.attrib["label"] for group in groups]
            proxy = self.proxies[key]
            properties = self.properties_of(proxy)
            settings = [setting_of(xml, exposed) for group in own
                        for exposed in group.iterfind("Property")
                        if text_of(xml := properties[exposed.attrib["name"]])
                        and not xml.get("is_internal")]
            yield Entry("representations", key[1], label, "representation", self.subjects[key],
                        text_of(proxy), text_of(proxy), settings,
                        [("Groups of settings shared with Fiblets or Streamtubes", shared)]
                        if shared and self.subjects[key] == "Fibers" else [])


def applies_to(group: Element, representation: str) -> bool:
    rule = group.find("Hints/PropertyWidgetDecorator[@property='Representation']")
    return rule is None or representation in rule.get("values", rule.get("value", "")).split()
