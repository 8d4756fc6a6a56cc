import { defineMessages } from "@/components/i18n/define-messages";

export const signInMessages = defineMessages({
  en: {
    signIn: "Sign in",
    userName: "User name",
    password: "Password",
    code: "Code",
    codeHint: "The six digits that your authenticator app shows.",
    withProvider: "Sign in with your organisation",
    notSetUp:
      "Nobody has an account yet. Open the set-up link that Pairline printed when it started.",
    oidcFailed: "Signing in with your organisation did not work. Try again, or ask an admin.",
    oidcWithoutRole: "Your organisation has not given you a role in Pairline. Ask an admin.",
    setupTitle: "Welcome to Pairline",
    setupDescription:
      "Choose a password for the first account. You can invite colleagues afterwards.",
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
    withProvider: "Über Ihre Organisation anmelden",
    notSetUp:
      "Es gibt noch kein Konto. Öffnen Sie den Einrichtungslink, den Pairline beim Start ausgegeben hat.",
    oidcFailed:
      "Die Anmeldung über Ihre Organisation ist fehlgeschlagen. Versuchen Sie es erneut oder fragen Sie einen Admin.",
    oidcWithoutRole:
      "Ihre Organisation hat Ihnen keine Rolle in Pairline gegeben. Fragen Sie einen Admin.",
    setupTitle: "Willkommen bei Pairline",
    setupDescription:
      "Wählen Sie ein Passwort für das erste Konto. Danach können Sie weitere Personen einladen.",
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
    settings: "Settings",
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
    lostPhone: "If you lose your phone, an admin can reset your account.",
  },
  de: {
    settings: "Einstellungen",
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
    lostPhone: "Wenn Sie Ihr Telefon verlieren, kann ein Admin Ihr Konto zurücksetzen.",
  },
});
