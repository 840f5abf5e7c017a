import { Decimal } from '../core/model/money.ts';
import type { Random } from '../core/random.ts';
import { firstDayOf, isoDay, type Month, shiftMonth, weekdayIndex } from '../core/time.ts';

export interface SimulatedVehicle {
  plate: string;
  department: string;
  product: string;
  /** The contract's price per litre this month. */
  price: string;
}

/** A month's list as a Catalan station would export it, with one overcharge and one plate that nobody registered. */
export function refuellingList(month: Month, vehicles: readonly SimulatedVehicle[], random: Random): string {
  const lines = ['Data;Hora;Estació;Matrícula;Departament;Producte;Litres;Preu;Import;Tiquet;Signat'];
  const comma = (value: Decimal, decimals: number): string => value.toFixed(decimals).replace('.', ',');
  for (let day = firstDayOf(month); day < firstDayOf(shiftMonth(month, 1)); day++) {
    const [first] = vehicles;
    const vehicle = lines.length === 7 || lines.length === 14 ? first : random.pick(vehicles);
    if (weekdayIndex(day) > 4 || !vehicle) continue;
    const price = new Decimal(vehicle.price).plus(lines.length === 7 ? '0.09' : 0);
    const plate = lines.length === 14 ? '0000 ZZZ' : vehicle.plate;
    const litres = new Decimal(random.between(25, 70).toFixed(2));
    const time = `${String(Math.floor(random.between(7, 19))).padStart(2, '0')}:${Math.floor(random.between(10, 60))}`;
    const date = isoDay(day).split('-').reverse().join('/');
    lines.push(
      [
        date,
        time,
        'Estació 1',
        plate,
        vehicle.department,
        vehicle.product,
        comma(litres, 2),
        comma(price, 3),
        comma(litres.times(price), 2),
        `T${day}`,
        'Sí',
      ].join(';'),
    );
  }
  return `${lines.join('\r\n')}\r\n`;
}
