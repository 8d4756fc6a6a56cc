import { UserPlus } from "lucide-react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { formatValue } from "@/protocol/content/format-value";
import type { Locale } from "@/protocol/content/locale";
import type { ValueType } from "@/protocol/content/value-types";
import type { WalletSnapshot } from "../engine/api";
import { countNew, useHost, useSnapshot } from "../host";
import { deviceMessages } from "../messages/device";
import { Button } from "../ui/button";
import { NewCount } from "../ui/new-count";

const nameParts: ValueType[][] = [["GivenName", "Surname"], ["DisplayName"]];

/** Whose wallet it is, going by the newest name that was entered in it. */
function ownerOf({ details }: WalletSnapshot, locale: Locale): string | undefined {
  const values = details.filter(({ isOwn }) => isOwn).map(({ content }) => content.value);
  const textOf = (type: ValueType) => {
    const value = values.find((candidate) => candidate["@type"] === type);
    return value ? formatValue(value, locale) : [];
  };
  return nameParts.map((types) => types.flatMap(textOf).join(" ")).find(Boolean);
}

/** The wallets of this browser, if it has several. */
export function WalletSwitch() {
  const t = useMessages(deviceMessages);
  const locale = useLocale();
  const wallets = useHost().device?.wallets ?? [];
  if (wallets.length < 2) return null;
  const owners = wallets.map(({ snapshot }) => ownerOf(snapshot, locale));

  return (
    <div role="group" aria-label={t.wallets} className="flex flex-wrap gap-2">
      {wallets.map(({ number, isCurrent, snapshot, open }, index) => {
        const owner = owners[index];
        const isRepeated = owners.indexOf(owner) < index;
        const unnamed = snapshot.status === "empty" ? t.newWallet : t.numbered(number);
        return (
          <button
            key={number}
            type="button"
            aria-current={isCurrent}
            className="flex min-h-11 max-w-full items-center gap-2 rounded-full border border-line-strong bg-surface px-4 text-sm font-medium hover:bg-subtle aria-[current=true]:border-accent aria-[current=true]:bg-accent-soft aria-[current=true]:font-semibold aria-[current=true]:text-accent-ink"
            onClick={isCurrent ? undefined : open}
          >
            <span className="truncate">
              {isRepeated && owner ? `${owner} (${number})` : (owner ?? unnamed)}
            </span>
            {!isCurrent && <NewCount count={countNew(snapshot)} />}
          </button>
        );
      })}
    </div>
  );
}

/** For a code whose sender knows this wallet already. The letter may be for a second child. */
export function ForSomeoneElse() {
  const t = useMessages(deviceMessages);
  const owner = ownerOf(useSnapshot(), useLocale());
  const addWallet = useHost().device?.addWallet;
  if (!addWallet) return null;
  return (
    <div className="flex flex-col gap-3 rounded-2xl bg-accent-soft p-4 wrap-anywhere">
      <p>{owner ? `${t.knownAs(owner)} ${t.forSomeoneElseText}` : t.forSomeoneElseText}</p>
      <Button icon={UserPlus} onClick={addWallet}>
        {t.forSomeoneElse}
      </Button>
    </div>
  );
}
