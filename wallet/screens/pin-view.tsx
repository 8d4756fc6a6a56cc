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
  const [error, setError] = useState<string>();
  const words = digits ? t.pin : t.password;

  function refuse(message: string) {
    setError(message);
    input.current?.focus();
  }

  const open = useAction(async () => {
    const secret = digits ? typed.replace(/\D/g, "") : typed;
    // A slip of the finger should not cost one of the few tries.
    if (!secret) return refuse(words.missing);
    if (digits && secret.length !== digits) return refuse(`${words.missing} ${t.digits(digits)}`);

    const result = await wallet.look(code, secret).catch(problemIn);
    if (result.kind !== "pinWrong" && result.kind !== "invalid" && result.kind !== "offline")
      return onResult(result);
    const { title, text } = textOf(result);
    refuse(`${title}. ${text}`);
  });
  const hint = [digits && t.digits(digits), textAt(t.locations, location ?? "")];

  return (
    <Screen symbol={{ icon: KeyRound, tone: "info" }} title={words.title} lead={t.protected}>
      <form noValidate className="flex flex-col gap-6" onSubmit={open.run}>
        <Field label={words.label} hint={hint.filter(Boolean).join(" ")} error={error}>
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
