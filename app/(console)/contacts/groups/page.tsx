import { GroupsPage } from "@/components/groups/groups-page";

export default function Page() {
  return <GroupsPage />;
}
