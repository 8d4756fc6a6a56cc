import { stringify } from "yaml";

/** In a module of its own, so that the library is loaded only when YAML is asked for. */
export const toYaml = (document: object) => stringify(document, { aliasDuplicateObjects: false });
