import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";
import type { Config } from "@/server/config/config";
import { formatPath, PairlineError } from "@/protocol/content/errors";

/** Errors whose message quotes the data that they stumbled over. PostgreSQL's are named `error`. */
const quotingErrors = /^(SyntaxError|ZodError|PrismaClient\w+|DriverAdapterError|error)$/;

/** JSON lines on standard error. Standard output is for what a command has to say to a person. */
export function createLogger(
  { logLevel }: Pick<Config, "logLevel">,
  stream: DestinationStream = destination(2),
): Logger {
  return pino(
    {
      level: logLevel,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
      serializers: { err: (error: unknown) => describeError(error) },
    },
    stream,
  );
}

/** Only named parts of an error are logged: libraries hang whole requests and rows on theirs. */
function describeError(error: unknown, depth = 0): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const isRefusal = error instanceof PairlineError && error.status < 500;
  const mayQuote = isRefusal || quotingErrors.test(error.name);
  return {
    type: error.name,
    code: (error as NodeJS.ErrnoException).code,
    field: isRefusal ? formatPath(error.path) : undefined,
    message: mayQuote ? undefined : error.message.replace(/\/\/[^/\s]*@/g, "//"),
    stack: error.stack?.replace(error.message, "").match(/(?<=^ +at ).*/gm),
    cause: error.cause && depth < 3 ? describeError(error.cause, depth + 1) : undefined,
  };
}
