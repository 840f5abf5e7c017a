import type { VNode } from 'preact';

/** The first number in a text such as "950 000 000 (ext. 12)", as a phone can dial it. */
export const telHref = (phone: string): string =>
  `tel:${/\+?\d[\d\s.-]*/.exec(phone.replace(/^\((\+?\d+)\)/, '$1'))?.[0].replace(/[\s.-]/g, '') ?? ''}`;

export function PhoneLink({ phone }: { phone: string }): VNode {
  return (
    <a class="phone" href={telHref(phone)}>
      {phone}
    </a>
  );
}
