import { Camera } from "lucide-react";
import { useCallback, useEffect, useRef, useState, type SubmitEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { useHost } from "../host";
import { deviceMessages } from "../messages/device";
import { Button } from "../ui/button";
import { Notice } from "../ui/notice";
import { Screen } from "../ui/screen";

export function ScanScreen() {
  const t = useMessages(deviceMessages);
  const { go, codePicker } = useHost();
  const [link, setLink] = useState("");
  const [wasBlank, setWasBlank] = useState(false);
  const open = useCallback((code: string) => go({ screen: "code", id: code }), [go]);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    if (link.trim()) open(link.trim());
    else setWasBlank(true);
  }

  return (
    <Screen title={t.scanTitle} lead={!codePicker && t.scanText}>
      {codePicker ?? <Scanner onCode={open} />}
      <form noValidate className="flex flex-col gap-3" onSubmit={submit}>
        <Field label={t.link} error={wasBlank && !link && t.linkMissing}>
          <Input
            inputMode="url"
            autoComplete="off"
            autoCapitalize="none"
            spellCheck={false}
            value={link}
            onChange={({ target }) => setLink(target.value)}
          />
        </Field>
        <Button type="submit">{t.open}</Button>
      </form>
    </Screen>
  );
}

function Scanner({ onCode }: { onCode: (code: string) => void }) {
  const t = useMessages(deviceMessages);
  const video = useRef<HTMLVideoElement>(null);
  const [camera, setCamera] = useState<"off" | "on" | "failed">("off");

  useEffect(() => {
    const view = video.current;
    if (camera !== "on" || !view) return;
    const stop = new AbortController();
    import("../device/camera")
      .then(({ scanCode }) => scanCode(view, stop.signal))
      .then((code) => code && onCode(code))
      .catch(() => stop.signal.aborted || setCamera("failed"));
    return () => stop.abort();
  }, [camera, onCode]);

  const isOn = camera === "on";
  return (
    <div className="flex flex-col gap-3">
      {isOn && (
        <video
          ref={video}
          muted
          playsInline
          aria-label={t.cameraView}
          className="aspect-square w-full rounded-2xl bg-black object-cover"
        />
      )}
      {camera === "failed" && (
        <Notice tone="danger" title={t.noCamera}>
          {t.noCameraText}
        </Notice>
      )}
      <Button
        variant={isOn ? "secondary" : "primary"}
        icon={Camera}
        onClick={() => setCamera(isOn ? "off" : "on")}
      >
        {isOn ? t.stopCamera : t.startCamera}
      </Button>
    </div>
  );
}
