import { type PageServer, startPageServer } from './page-server.ts';

const LOGIN_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Sign in</title>
<style>
  :root { color-scheme: light dark; font: 15px system-ui, "Open Sans", sans-serif; }
  form { display: grid; gap: 14px; width: 300px; margin: 32px; }
  h1 { margin: 0; font-size: 22px; }
  label { display: grid; gap: 4px; }
  input, button { padding: 9px 10px; border: 1px solid #999; border-radius: 6px; font: inherit; }
</style>
<form method="post" action="/session">
  <h1>Sign in</h1>
  <label>Email or username <input name="login" autocomplete="username"></label>
  <label>Password <input name="password" type="password" autocomplete="current-password"></label>
  <button>Sign in</button>
</form>`;

/** A plain login form at `/login`, on every host. It posts `login` and `password`. */
export function startLoginSite(): Promise<PageServer> {
  return startPageServer({ routes: { '/login': LOGIN_PAGE } });
}
