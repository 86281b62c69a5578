export type BrowserFamily = 'firefox' | 'chromium';

/** Where a browser keeps things on one kind of system. `~` is the home folder, `$CONFIG` is XDG_CONFIG_HOME. */
export interface Folders {
  /** Any of them shows that this user uses the browser. */
  profiles: readonly string[];
  /** In the order in which the browser looks. We write to the first. */
  manifests: readonly [string, ...string[]];
  /** Where people put manifests that the browser does not read. */
  unread?: readonly string[];
}

export interface BrowserFacts {
  title: string;
  family: BrowserFamily;
  /** Its names on the PATH and in the list of processes. */
  programs: readonly string[];
  /** Linux and the BSDs. */
  unix: Folders;
  macos: Folders & { app: string };
  /** `profile` is relative to the user's AppData, and `registry` to HKCU\Software. */
  windows: { profile: string; registry: string };
  /** The application's id, and its manifests' folder under ~/.var/app/ID. */
  flatpak?: { id: string; manifests: string };
  snap?: string;
}

const SUPPORT = '~/Library/Application Support';
const MOZILLA_USER = '~/.mozilla/native-messaging-hosts';
const MOZILLA_SYSTEM = ['/usr/lib', '/usr/lib64', '/usr/local/lib'].map(
  (lib) => `${lib}/mozilla/native-messaging-hosts`,
);
const CHROME_SYSTEM = '/etc/opt/chrome/native-messaging-hosts';
const CHROME_MACOS: Folders['manifests'] = [
  `${SUPPORT}/Google/Chrome/NativeMessagingHosts`,
  '/Library/Google/Chrome/NativeMessagingHosts',
];

/** Chromium's kin keep the user's manifests inside the profile folder. */
function inProfile(profile: string, ...system: string[]): Folders {
  return { profiles: [profile], manifests: [`${profile}/NativeMessagingHosts`, ...system] };
}

export const BROWSER_TABLE = {
  firefox: {
    title: 'Firefox',
    family: 'firefox',
    programs: ['firefox', 'firefox-esr', 'firefox-bin', 'firefox-developer-edition'],
    unix: {
      profiles: ['~/.mozilla/firefox', '$CONFIG/mozilla/firefox', MOZILLA_USER],
      manifests: [MOZILLA_USER, ...MOZILLA_SYSTEM],
      unread: ['$CONFIG/mozilla/native-messaging-hosts'],
    },
    macos: {
      app: 'Firefox',
      profiles: [`${SUPPORT}/Firefox`, `${SUPPORT}/Mozilla/NativeMessagingHosts`],
      manifests: [`${SUPPORT}/Mozilla/NativeMessagingHosts`, `${SUPPORT.slice(1)}/Mozilla/NativeMessagingHosts`],
    },
    windows: { profile: 'Roaming/Mozilla/Firefox', registry: 'Mozilla' },
    flatpak: { id: 'org.mozilla.firefox', manifests: '.mozilla/native-messaging-hosts' },
    snap: 'firefox',
  },
  librewolf: {
    title: 'LibreWolf',
    family: 'firefox',
    programs: ['librewolf', 'librewolf-bin'],
    unix: {
      profiles: ['~/.librewolf', '$CONFIG/librewolf'],
      manifests: ['~/.librewolf/native-messaging-hosts', '/usr/lib/librewolf/native-messaging-hosts'],
    },
    macos: { app: 'LibreWolf', ...inProfile(`${SUPPORT}/LibreWolf`) },
    windows: { profile: 'Roaming/librewolf', registry: 'Mozilla' },
    flatpak: { id: 'io.gitlab.librewolf-community', manifests: '.librewolf/native-messaging-hosts' },
  },
  chromium: {
    title: 'Chromium',
    family: 'chromium',
    programs: ['chromium', 'chromium-browser'],
    unix: inProfile(
      '$CONFIG/chromium',
      '/etc/chromium/native-messaging-hosts',
      '/usr/local/etc/chromium/native-messaging-hosts',
    ),
    macos: {
      app: 'Chromium',
      ...inProfile(`${SUPPORT}/Chromium`, `${SUPPORT.slice(1)}/Chromium/NativeMessagingHosts`),
    },
    windows: { profile: 'Local/Chromium', registry: 'Chromium' },
    flatpak: { id: 'org.chromium.Chromium', manifests: 'config/chromium/NativeMessagingHosts' },
    snap: 'chromium',
  },
  chrome: {
    title: 'Chrome',
    family: 'chromium',
    programs: ['google-chrome', 'google-chrome-stable', 'chrome'],
    unix: inProfile('$CONFIG/google-chrome', CHROME_SYSTEM),
    macos: { app: 'Google Chrome', profiles: [`${SUPPORT}/Google/Chrome`], manifests: CHROME_MACOS },
    windows: { profile: 'Local/Google/Chrome', registry: 'Google\\Chrome' },
    flatpak: { id: 'com.google.Chrome', manifests: 'config/google-chrome/NativeMessagingHosts' },
  },
  brave: {
    title: 'Brave',
    family: 'chromium',
    programs: ['brave', 'brave-browser'],
    unix: inProfile('$CONFIG/BraveSoftware/Brave-Browser', CHROME_SYSTEM),
    // Outside Linux, Brave reads Chrome's manifests.
    macos: { app: 'Brave Browser', profiles: [`${SUPPORT}/BraveSoftware/Brave-Browser`], manifests: CHROME_MACOS },
    windows: { profile: 'Local/BraveSoftware/Brave-Browser', registry: 'Google\\Chrome' },
    flatpak: { id: 'com.brave.Browser', manifests: 'config/BraveSoftware/Brave-Browser/NativeMessagingHosts' },
    snap: 'brave',
  },
  edge: {
    title: 'Edge',
    family: 'chromium',
    programs: ['microsoft-edge', 'microsoft-edge-stable', 'msedge'],
    unix: inProfile('$CONFIG/microsoft-edge', '/etc/opt/edge/native-messaging-hosts'),
    macos: {
      app: 'Microsoft Edge',
      ...inProfile(`${SUPPORT}/Microsoft Edge`, '/Library/Microsoft/Edge/NativeMessagingHosts'),
    },
    windows: { profile: 'Local/Microsoft/Edge', registry: 'Microsoft\\Edge' },
    flatpak: { id: 'com.microsoft.Edge', manifests: 'config/microsoft-edge/NativeMessagingHosts' },
  },
  vivaldi: {
    title: 'Vivaldi',
    family: 'chromium',
    programs: ['vivaldi', 'vivaldi-stable', 'vivaldi-bin'],
    unix: inProfile('$CONFIG/vivaldi', '/etc/opt/vivaldi/native-messaging-hosts'),
    macos: { app: 'Vivaldi', ...inProfile(`${SUPPORT}/Vivaldi`) },
    windows: { profile: 'Local/Vivaldi', registry: 'Google\\Chrome' },
    flatpak: { id: 'com.vivaldi.Vivaldi', manifests: 'config/vivaldi/NativeMessagingHosts' },
    snap: 'vivaldi',
  },
  // Opera reads Chrome's manifests everywhere.
  opera: {
    title: 'Opera',
    family: 'chromium',
    programs: ['opera'],
    unix: { profiles: ['$CONFIG/opera'], manifests: ['$CONFIG/google-chrome/NativeMessagingHosts', CHROME_SYSTEM] },
    macos: { app: 'Opera', profiles: [`${SUPPORT}/com.operasoftware.Opera`], manifests: CHROME_MACOS },
    windows: { profile: 'Roaming/Opera Software', registry: 'Google\\Chrome' },
    flatpak: { id: 'com.opera.Opera', manifests: 'config/google-chrome/NativeMessagingHosts' },
    snap: 'opera',
  },
} as const satisfies Record<string, BrowserFacts>;

export type BrowserName = keyof typeof BROWSER_TABLE;

export const BROWSER_NAMES = Object.keys(BROWSER_TABLE) as BrowserName[];
