import { termsFor } from '../../contract/terms.ts';
import { contractOf, type Vessel } from '../../core/config/model.ts';
import { convertStock } from '../../core/model/units.ts';
import { rounded } from '../../core/numbers.ts';
import { dayOf, isoDay } from '../../core/time.ts';
import { whatCameFor } from '../../reorder/lateness/facts.ts';
import { explain } from '../../reorder/stock/explain.ts';
import { loadFor } from '../../reorder/stock/policy.ts';
import type { Who } from '../accounts/roles.ts';
import { alertsSeen, isWithAnother, seesOrder } from '../scope.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';
import { noteRulesOf } from './deliveries.ts';
import { supplierOf } from './overview.ts';
import { figure, vesselView } from './vessels.ts';

const FORECAST_DAYS = 30;

export function vesselDetail({ context, outlooks }: Services, vessel: Vessel, who: Who) {
  const outlook = outlooks.assess(vessel);
  const { measured, forecast, level } = outlook;
  const contract = contractOf(context.config, vessel);
  const open = context.orders.openFor(vessel.id);
  const order = open && seesOrder(who, open) ? open : undefined;
  // An open order may be with the supplier of a contract that has since been replaced.
  const supplier = (order && context.config.suppliers.get(order.supplier.id)) ?? supplierOf(context, vessel);
  const [last] = context.readings.newest(vessel.id, 1);
  const today = dayOf(outlook.at, vessel.timezone);
  const alerts = alertsSeen(who, vessel, context.alerts.openByVessel(vessel.id).get(vessel.id));
  const amountIn = (unit: string): number | null =>
    figure(level === null ? null : convertStock(level, vessel.unit, unit, vessel));
  return {
    ...vesselView(vessel, outlook, alerts, order, context.pauses.at(vessel.id, outlook.at) !== undefined),
    address: vessel.site.address ?? null,
    contact: vessel.site.contact ?? null,
    phone: vessel.site.phone ?? null,
    access: vessel.site.access ?? null,
    supplier: supplier ? { id: supplier.id, name: supplier.name, phone: supplier.phone ?? null } : null,
    /** The supplier's note says that the open order came, and the site has yet to answer. */
    orderClaimed: order !== undefined && whatCameFor(context, order).claim !== null,
    /** For a supplier: the one before it still has an order to deliver. */
    orderedElsewhere: isWithAnother(who, open),
    managedBy: contract?.managedBy ?? 'town',
    why: explain(vessel, outlook),
    usesOpenMeteo: Boolean(vessel.station.openMeteo),
    safeFill: rounded(vessel.safeFill),
    hasShape: vessel.shape !== undefined,
    density: vessel.density,
    densityLearned: vessel.configured !== undefined,
    stock: {
      L: amountIn('L'),
      m3: amountIn('m3'),
      gal: amountIn('gal'),
      kg: amountIn('kg'),
      t: amountIn('t'),
      kWh: amountIn('kWh'),
    },
    ordering: contract
      ? {
          unit: contract.unit ?? vessel.unit,
          fits: level === null ? null : loadFor(vessel, termsFor(contract, vessel), outlook.fullest),
          noteRules: noteRulesOf(contract, vessel),
        }
      : null,
    lastReading: last
      ? { time: dated(last.time), value: last.value, unit: last.unit, quantity: last.quantity, fault: last.fault }
      : null,
    sensor: {
      source: measured?.source ?? null,
      bySupplier: measured?.bySupplier ?? false,
      fitted: measured?.hasSensor ?? false,
      silent: outlook.silent,
      fault: measured?.fault ?? null,
      heardAt: dated(measured?.heardAt),
      intervalSeconds: measured?.interval ? Math.round(measured.interval / 1000) : null,
      noise: figure(measured?.noise),
      temperature: measured?.temperature ?? null,
      batteryVolts: measured?.batteryVolts ?? null,
      batteryPercent: measured?.batteryPercent ?? null,
      signal: measured?.signal ?? null,
    },
    forecast: Array.from({ length: forecast ? FORECAST_DAYS : 0 }, (_, ahead) => {
      const index = today + ahead - (forecast?.first ?? 0);
      return {
        date: isoDay(today + ahead),
        expected: figure(forecast?.expected[index]),
        high: figure(forecast?.high[index]),
      };
    }),
  };
}

export type VesselDetail = ReturnType<typeof vesselDetail>;
