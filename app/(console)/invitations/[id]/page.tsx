import { ListPage } from "@/components/invitations/list/list-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ListPage id={(await params).id} />;
}
