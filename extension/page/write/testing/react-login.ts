import { createElement as element, type FormEvent, useState } from 'react';
import { createRoot } from 'react-dom/client';

/** Posts its state and not its inputs, so that only values that React noticed arrive. */
function Login() {
  const [user, setUser] = useState('');
  const [pass, setPass] = useState('');
  const onSubmit = (event: FormEvent) => {
    event.preventDefault();
    fetch('/session', { method: 'POST', body: new URLSearchParams({ user, pass }) });
  };
  return element(
    'form',
    { onSubmit },
    element('input', { placeholder: 'Email', value: user, onChange: (event) => setUser(event.target.value) }),
    element('input', { type: 'password', value: pass, onChange: (event) => setPass(event.target.value) }),
    element('button', { type: 'submit', disabled: !user || !pass }, 'Log in'),
  );
}

createRoot(document.getElementById('root') as Element).render(element(Login));
