import { WalletPage } from "@/components/wallet/wallet-page";

export default function Page() {
  return <WalletPage />;
}
