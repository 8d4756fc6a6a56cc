"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { PowerOff, UserPlus } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useSession } from "@/components/trpc/session";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { EmptyState, QueryState } from "@/components/ui/states";
import { useUrlState } from "@/components/ui/url-state";
import { walletMessages } from "./messages";
import { PeopleCard } from "./people-card";
import { Phone } from "./phone";
import { PhoneFrame } from "./phone-frame";
import { Reactivation } from "./reactivation";

export function WalletPage() {
  const t = useMessages(walletMessages);
  const isOn = useSession()?.sandbox;
  const query = useQuery(
    useTRPC().wallet.people.queryOptions(undefined, { enabled: isOn === true }),
  );
  const [url, setUrl] = useUrlState({ person: "", screen: "", id: "" });

  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      {isOn === false ? (
        <Card flush>
          <EmptyState icon={PowerOff} title={t.offTitle} description={t.offText} />
        </Card>
      ) : (
        <QueryState query={query}>
          {({ people }) => {
            const person = people.find(({ address }) => address === url.person) ?? people[0];
            return (
              <div
                className={clsx(
                  "flex gap-x-10 gap-y-6 md:grid md:grid-cols-[minmax(0,22rem)_1fr] md:items-start",
                  person ? "flex-col-reverse" : "flex-col",
                )}
              >
                <div className="flex flex-col gap-6">
                  <PeopleCard
                    people={people}
                    current={person?.address}
                    onChoose={(address) => setUrl({ person: address, screen: "", id: "" })}
                  />
                  {person && <Reactivation person={person.address} />}
                </div>
                {person ? (
                  <Phone key={person.address} person={person} />
                ) : (
                  <PhoneFrame label={t.phone}>
                    <div className="m-auto">
                      <EmptyState
                        icon={UserPlus}
                        title={t.nobodyTitle}
                        description={t.nobodyText}
                      />
                    </div>
                  </PhoneFrame>
                )}
              </div>
            );
          }}
        </QueryState>
      )}
    </>
  );
}
