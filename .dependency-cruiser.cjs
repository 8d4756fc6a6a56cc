// The direction of imports, checked on resolved paths (docs/architecture.md). Types count too.

/** From the top down. A layer may import only from itself and from the layers after it. */
const layers = [
  "server/cli",
  "server/runtime",
  "server/api",
  "server/http",
  "server/features",
  "server/queries",
  "server/core",
  "server/events",
  "server/db",
];

const rule = (name, from, to) => ({ name, severity: "error", from: { path: from }, to });

module.exports = {
  forbidden: [
    rule("no-cycles", "", { circular: true }),
    ...layers.slice(1).map((layer, above) =>
      rule(`direction-${layer.slice("server/".length)}`, `^${layer}/`, {
        path: `^(${layers.slice(0, above + 1).join("|")})/`,
      }),
    ),
    rule("protocol-stands-alone", "^protocol/", { path: "^(server|components|wallet|app)/" }),
    rule("protocol-without-node", "^protocol/", { dependencyTypes: ["core"] }),
    rule("backbone-without-connector", "^server/backbone/", {
      path: "^server/(cli|runtime|api|features|queries|core|events)/",
    }),
    rule("services-below-the-apis", "^server/(auth|backup|config|network|spreadsheet)/", {
      path: "^server/(cli|runtime|api|http)/",
    }),
    rule("server-without-pages", "^server/", { path: "^(app|components|wallet)/" }),
    rule("pages-take-only-types", "^(app|components)/", {
      path: "^server/",
      dependencyTypesNot: ["type-only"],
    }),
    rule("wallet-without-server", "^wallet/", { path: "^server/" }),
    rule("official-packages-are-test-peers", "", { path: "node_modules/@nmshd/(?!iql/)" }),
  ],
  options: {
    exclude: { path: "\\.test\\.ts$|\\.fixture\\.ts$|/testing/|^server/db/generated/" },
    doNotFollow: { path: "node_modules" },
    tsConfig: { fileName: "tsconfig.json" },
    tsPreCompilationDeps: true,
    skipAnalysisNotInRules: true,
  },
};
