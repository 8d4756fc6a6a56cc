import { KeyRound } from "lucide-react";
import { useRef, useState } from "react";
import { textAt } from "@/components/content/draft";
import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import type { CodeView } from "../engine/api";
import type { Problem } from "../engine/problems";
import { useHost } from "../host";
import { answeringMessages } from "../messages/answering";
import { problemIn, useProblemText } from "../problem-text";
import { Button } from "../ui/button";
import { Screen } from "../ui/screen";
import { useAction } from "../ui/use-action";

interface PinViewProps {
  code: string;
  needed: Extract<Problem, { kind: "pinNeeded" }>;
  onResult: (result: CodeView | Problem) => void;
}

export function PinView({ code, needed: { digits, location }, onResult }: PinViewProps) {
  const t = useMessages(answeringMessages);
  const textOf = useProblemText();
  const { wallet } = useHost();
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState("");
  const [fault, setFault] = useState<Problem | "missing" | "wrongLength">();
  const words = digits ? t.pin : t.password;

  function describe(cause: NonNullable<typeof fault>) {
    if (cause === "missing") return words.missing;
    if (cause === "wrongLength") return `${words.missing} ${t.digits(digits ?? 0)}`;
    const { title, text } = textOf(cause);
    return `${title}. ${text}`;
  }

  function refuse(cause: typeof fault) {
    setFault(cause);
    input.current?.focus();
  }

  const open = useAction(async () => {
    const secret = digits ? typed.replace(/\D/g, "") : typed;
    // A slip of the finger should not cost one of the few tries.
    if (!secret) return refuse("missing");
    if (digits && secret.length !== digits) return refuse("wrongLength");

    const result = await wallet.look(code, secret).catch(problemIn);
    if (result.kind !== "pinWrong" && result.kind !== "invalid" && result.kind !== "offline")
      return onResult(result);
    refuse(result);
  });
  const hint = [digits && t.digits(digits), textAt(t.locations, location ?? "")];

  return (
    <Screen symbol={{ icon: KeyRound, tone: "info" }} title={words.title} lead={t.protected}>
      <form noValidate className="flex flex-col gap-6" onSubmit={open.run}>
        <Field
          label={words.label}
          hint={hint.filter(Boolean).join(" ")}
          error={fault && describe(fault)}
        >
          <Input
            ref={input}
            inputMode={digits ? "numeric" : "text"}
            autoComplete="one-time-code"
            autoCapitalize="none"
            spellCheck={false}
            maxLength={200}
            className="tracking-widest"
            value={typed}
            onChange={({ target }) => setTyped(target.value)}
          />
        </Field>
        <Button type="submit" variant="primary" running={open.running}>
          {t.next}
        </Button>
      </form>
    </Screen>
  );
}
