import { createRoot } from "react-dom/client";
import { openWallet } from "../engine/open";
import { App } from "./app";
import { withEarlyLook } from "./fetch";
import { surviveTranslation } from "./translation";
import { currentNumber, storeName } from "./wallets";

surviveTranslation();

void openWallet({ name: storeName(currentNumber), fetch: withEarlyLook })
  .catch((error: unknown) => void console.error(error))
  .then((wallet) => {
    document.body.replaceChildren();
    createRoot(document.body.appendChild(document.createElement("div"))).render(
      <App wallet={wallet} />,
    );
  });
