import { ContactPage } from "@/components/contacts/contact-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <ContactPage id={(await params).id} />;
}
