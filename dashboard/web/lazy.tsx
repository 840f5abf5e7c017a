import type { ComponentType, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { ApiError } from './api.ts';
import { useAppState } from './state.ts';
import { Loading } from './ui/states.tsx';
import { t } from './words/index.ts';

/** A page whose code is fetched when it is first opened, so that a caretaker's phone never loads the manager's. */
export function lazy<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => VNode {
  let page: { Component: ComponentType<Props> } | undefined;
  return function Lazy(props) {
    const { revision } = useAppState();
    const [error, setError] = useState<ApiError>();
    const [loaded, setLoaded] = useState(page);
    useEffect(() => {
      if (page) return setLoaded(page);
      load().then(
        (Component) => {
          page = { Component };
          setLoaded(page);
        },
        () => setError(new ApiError(t('unreachable'), 0)),
      );
    }, [revision]);
    if (loaded) return <loaded.Component {...props} />;
    return <Loading of={{ data: undefined, total: 0, error }}>{() => null}</Loading>;
  };
}
