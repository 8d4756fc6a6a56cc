import { defineMessages } from "@/components/i18n/define-messages";

export const signInMessages = defineMessages({
  en: {
    signIn: "Sign in",
    userName: "User name",
    password: "Password",
    code: "Code",
    codeHint: "The six digits that your authenticator app shows.",
    lostPhone: "Use a recovery code",
    recoveryCode: "Recovery code",
    recoveryCodeHint: "One of the codes that you saved when you switched on two-step sign-in.",
    withProvider: "Sign in with your organisation",
    notSetUp:
      "Nobody has an account yet. Open the set-up link that Pairline printed when it started.",
    oidcFailed: "Signing in with your organisation did not work. Try again, or ask an admin.",
    oidcWithoutRole: "Your organisation has not given you a role in Pairline. Ask an admin.",
    setupTitle: "Welcome to Pairline",
    setupDescription:
      "Name your organisation, and choose a password for the first account. You can invite colleagues afterwards.",
    organisation: "Your organisation",
    organisationHint: "People see this name on your letters and forms. You can change it later.",
    joinTitle: "Choose your password",
    joinDescription: "You will sign in to Pairline with this name and password.",
    newPassword: "New password",
    newPasswordHint: "At least 8 characters. A few unrelated words work well.",
    repeatPassword: "Repeat the password",
    passwordsDiffer: "The two passwords differ.",
    setPassword: "Set password and sign in",
    toSignIn: "Go to sign-in",
  },
  de: {
    signIn: "Anmelden",
    userName: "Benutzername",
    password: "Passwort",
    code: "Code",
    codeHint: "Die sechs Ziffern, die Ihre Authenticator-App anzeigt.",
    lostPhone: "Notfallcode verwenden",
    recoveryCode: "Notfallcode",
    recoveryCodeHint:
      "Einer der Codes, die Sie beim Einschalten der Anmeldung in zwei Schritten gesichert haben.",
    withProvider: "Über Ihre Organisation anmelden",
    notSetUp:
      "Es gibt noch kein Konto. Öffnen Sie den Einrichtungslink, den Pairline beim Start ausgegeben hat.",
    oidcFailed:
      "Die Anmeldung über Ihre Organisation ist fehlgeschlagen. Versuchen Sie es erneut oder fragen Sie einen Admin.",
    oidcWithoutRole:
      "Ihre Organisation hat Ihnen keine Rolle in Pairline gegeben. Fragen Sie einen Admin.",
    setupTitle: "Willkommen bei Pairline",
    setupDescription:
      "Nennen Sie Ihre Organisation und wählen Sie ein Passwort für das erste Konto. Danach können Sie weitere Personen einladen.",
    organisation: "Ihre Organisation",
    organisationHint:
      "Dieser Name steht auf Ihren Briefen und Formularen. Sie können ihn später ändern.",
    joinTitle: "Wählen Sie Ihr Passwort",
    joinDescription: "Mit diesem Namen und Passwort melden Sie sich bei Pairline an.",
    newPassword: "Neues Passwort",
    newPasswordHint: "Mindestens 8 Zeichen. Mehrere zusammenhanglose Wörter eignen sich gut.",
    repeatPassword: "Passwort wiederholen",
    passwordsDiffer: "Die beiden Passwörter sind verschieden.",
    setPassword: "Passwort festlegen und anmelden",
    toSignIn: "Zur Anmeldung",
  },
});

export const roleMessages = defineMessages({
  en: {
    viewer: "Viewer",
    operator: "Operator",
    admin: "Admin",
    viewerHint: "Sees contacts, requests and responses, and changes nothing.",
    operatorHint: "Also sends requests, decides, and publishes forms.",
    adminHint: "Also manages users, keys, webhooks and rules, and erases data.",
  },
  de: {
    viewer: "Lesezugriff",
    operator: "Sachbearbeitung",
    admin: "Administration",
    viewerHint: "Sieht Kontakte, Anfragen und Antworten und ändert nichts.",
    operatorHint: "Sendet auch Anfragen, entscheidet und veröffentlicht Formulare.",
    adminHint: "Verwaltet auch Benutzer, Schlüssel, Webhooks und Regeln und löscht Daten.",
  },
});

export const accountMessages = defineMessages({
  en: {
    title: "Your account",
    description: (name: string, role: string) => `Signed in as ${name} (${role})`,
    managedElsewhere:
      "You sign in through your organisation, which manages your password and your role.",
    password: "Password",
    passwordDescription: "Changing it signs you out in all other browsers.",
    currentPassword: "Current password",
    changePassword: "Change password",
    passwordChanged: "Your password was changed.",
    twoStep: "Two-step sign-in",
    twoStepDescription: "Asks for a code from an authenticator app after your password.",
    on: "On",
    off: "Off",
    switchOn: "Switch on",
    switchOff: "Switch off",
    switchOffTitle: "Switch off two-step sign-in?",
    confirmWithPassword: "Enter your password to go on.",
    next: "Continue",
    scan: "Scan this code with your authenticator app, then enter the code that it shows.",
    qrCode: "QR code for your authenticator app",
    orType: "Or type this key into the app:",
    recoveryCodes: "Recovery codes",
    codesLeft: (count: number) =>
      count === 0
        ? "You have no recovery codes. Without your phone, you could not sign in."
        : `You have ${count} unused recovery ${count === 1 ? "code" : "codes"}, for signing in without your phone.`,
    newCodes: "New recovery codes",
    oldCodesEnd: "Your old codes stop working.",
    saveCodes:
      "Keep these somewhere safe, apart from your phone. Each signs you in once in place of the app's code. They are not shown again.",
    copyCodes: "Copy codes",
    saved: "I have saved them",
  },
  de: {
    title: "Ihr Konto",
    description: (name: string, role: string) => `Angemeldet als ${name} (${role})`,
    managedElsewhere:
      "Sie melden sich über Ihre Organisation an. Dort werden Passwort und Rolle verwaltet.",
    password: "Passwort",
    passwordDescription: "Eine Änderung meldet Sie in allen anderen Browsern ab.",
    currentPassword: "Aktuelles Passwort",
    changePassword: "Passwort ändern",
    passwordChanged: "Ihr Passwort wurde geändert.",
    twoStep: "Anmeldung in zwei Schritten",
    twoStepDescription: "Fragt nach dem Passwort einen Code aus einer Authenticator-App ab.",
    on: "An",
    off: "Aus",
    switchOn: "Einschalten",
    switchOff: "Ausschalten",
    switchOffTitle: "Anmeldung in zwei Schritten ausschalten?",
    confirmWithPassword: "Geben Sie Ihr Passwort ein, um fortzufahren.",
    next: "Weiter",
    scan: "Scannen Sie diesen Code mit Ihrer Authenticator-App und geben Sie den angezeigten Code ein.",
    qrCode: "QR-Code für Ihre Authenticator-App",
    orType: "Oder tippen Sie diesen Schlüssel in die App ein:",
    recoveryCodes: "Notfallcodes",
    codesLeft: (count: number) =>
      count === 0
        ? "Sie haben keine Notfallcodes. Ohne Ihr Telefon könnten Sie sich nicht anmelden."
        : `Sie haben ${count} ${count === 1 ? "unbenutzten Notfallcode" : "unbenutzte Notfallcodes"} für die Anmeldung ohne Telefon.`,
    newCodes: "Neue Notfallcodes",
    oldCodesEnd: "Ihre alten Codes gelten dann nicht mehr.",
    saveCodes:
      "Bewahren Sie diese Codes sicher und getrennt von Ihrem Telefon auf. Jeder ersetzt einmal den Code der App. Sie werden nicht noch einmal angezeigt.",
    copyCodes: "Codes kopieren",
    saved: "Ich habe sie gesichert",
  },
});
