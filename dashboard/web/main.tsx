import { render } from 'preact';
import { App } from './app.tsx';
import { followHistory } from './navigation.ts';
import { update } from './state.ts';
import './styles/base.css';
import './styles/shell.css';
import './styles/controls.css';
import './styles/content.css';

update({});
followHistory();
render(<App />, document.getElementById('app') as HTMLElement);
