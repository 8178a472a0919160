import { render } from 'preact';
import { startSession } from './model/session';
import { App } from './views/App';

startSession();
render(<App />, document.body);
