import type { Command } from "commander";
import { v2, v7 } from "@/server/api/rest/apis";
import { appRouter } from "@/server/api/trpc/router";
import { program } from "@/server/cli/program";
import { variablesSchema } from "@/server/config/variables";
import { eventCatalogue } from "@/server/events/catalogue";

function commandLines(command: Command, parent = ""): string[] {
  const name = `${parent} ${command.name()}`.trim();
  const flags = command.options.flatMap(({ short, long }) => [short, long].filter(Boolean));
  return [
    name,
    ...flags.map((flag) => `${name} ${flag}`),
    ...command.commands.flatMap((child) => commandLines(child, name)),
  ];
}

/** A line for each route, procedure, event, command, flag and setting that a program may rely on. */
export function publicNames(): string[] {
  const routes = [v7, v2()].flatMap(({ base, routes }) =>
    routes.map(({ method, path }) => `${method.toUpperCase()} ${base}${path}`),
  );
  const procedures = Object.entries(appRouter._def.procedures).map(
    ([name, procedure]) => `${procedure._def.type} ${name}`,
  );
  return [
    ...routes.map((route) => route.replace(/:\w+|\{\w+\}/g, "{}")),
    ...procedures,
    ...Object.keys(eventCatalogue).map((name) => `event ${name}`),
    ...commandLines(program),
    ...Object.keys(variablesSchema.shape).map((name) => `setting ${name}`),
  ].sort();
}
