export const alerts = {
  'purpose.message': ['Message', 'Mensaje', 'Missatge'],
} as const;
