export const levels = {
  'levels.between': ['Between {low} and {high}.', 'Entre {low} y {high}.', 'Entre {low} i {high}.'],
  'levels.pleaseDip': ['Please measure the level by hand.', 'Mida el nivel a mano.', 'Mesureu el nivell a mà.'],
  'levels.dipIsRight': ['The figure is right', 'La cifra es correcta', 'La xifra és correcta'],
} as const;
