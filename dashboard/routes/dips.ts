import { z } from 'zod';
import * as field from '../../core/config/fields.ts';
import type { Vessel } from '../../core/config/model.ts';
import { invalidField } from '../../core/errors.ts';
import { MOST_AHEAD } from '../../core/judged-clock.ts';
import { type Measurement, readingOf } from '../../core/model/readings.ts';
import { measures, QUANTITIES, quantityOfUnit, unitLabel } from '../../core/model/units.ts';
import { phrase, type Text } from '../../core/text.ts';
import { restoreDip, setVoided } from '../../ingest/levels/history/voiding.ts';
import { levelOf } from '../../ingest/levels/sensor/convert.ts';
import { coveringContract } from '../../reorder/orders/create.ts';
import { type DipFacts, questionAbout } from '../../reorder/stock/dip-question.ts';
import type { Api } from '../api.ts';
import * as say from '../phrases.ts';
import { keptVessel } from '../scope.ts';
import type { Services } from '../services.ts';
import { figure } from '../views/vessels.ts';
import * as wire from '../wire.ts';

export interface DipAnswer {
  stored: boolean;
  level: number | null;
  /** With `ask`, why the dip was not stored. */
  question?: Text;
}

const wrongUnit = phrase(
  '{unit} is not a unit of {quantity}',
  '{unit} no es una unidad de {quantity}',
  '{unit} no és una unitat de {quantity}',
);

function dipFacts({ context, outlooks }: Services, vessel: Vessel): DipFacts {
  const outlook = outlooks.assess(vessel);
  const contract = vessel.mode === 'watch' ? undefined : coveringContract(context, vessel);
  return {
    vessel,
    outlook,
    high: outlooks.pathOf(vessel, outlook.forecast, 'high'),
    situation: contract ? outlooks.situationOf(vessel, contract, outlook.forecast) : null,
    order: context.orders.openFor(vessel.id),
  };
}

export function dipRoutes(api: Api): void {
  const { context, history, intake } = api.services;

  const dip = z.strictObject({
    value: z.number().min(0),
    unit: field.unit.optional(),
    quantity: z.enum(QUANTITIES).optional(),
    time: wire.timeText.optional(),
    ask: z
      .boolean()
      .default(false)
      .describe('Store nothing, and answer with a question, if it is far from the sensor or the estimate'),
  });
  api.route(
    'POST /vessels/:id/dips',
    {
      summary: 'A level measured by hand; it is believed at once',
      access: 'operatorsAndKeepers',
      params: wire.id,
      body: dip,
      status: 201,
    },
    async ({ who, params, body }): Promise<DipAnswer> => {
      const vessel = keptVessel(context, who, params.id);
      const now = context.clock.now();
      const source = who.role === 'supplier' ? 'supplier' : 'manual';
      const unit = body.unit ?? vessel.unit;
      const quantity = body.quantity ?? quantityOfUnit(unit) ?? 'fill_height';
      const meaning: Measurement = {
        quantity,
        value: body.value,
        unit,
        time: body.time ? wire.timeIn(body.time, vessel.timezone) : null,
      };
      if (!measures(unit, quantity)) throw invalidField('unit', wrongUnit({ unit, quantity }));
      if ((meaning.time ?? 0) > now + MOST_AHEAD) throw invalidField('time', say.futureReading());
      const converted = levelOf(readingOf(vessel.id, meaning, now, now, source), vessel);
      if ('fault' in converted && !(quantity === 'heat' && vessel.heatMeter))
        throw invalidField('value', converted.fault());
      const level = 'level' in converted ? figure(converted.level) : null;
      if (body.ask) await api.services.catchUp();
      const question =
        body.ask && level !== null && questionAbout(dipFacts(api.services, vessel), level, meaning.time ?? now);
      if (question) return { stored: false, level, question };
      const stored =
        (await intake.submit(vessel, meaning, source)) || restoreDip(context, vessel, meaning, source, who.name);
      if (stored)
        context.ledger.record(
          who.name,
          `vessel:${vessel.id}`,
          'dip',
          say.dipEntered({ value: body.value, unit: unitLabel(unit), vessel: vessel.name }),
        );
      return { stored, level };
    },
  );

  const voiding = z.strictObject({
    time: wire.timeText,
    twin: z.number().int().min(0).optional().describe('Which of the readings at that time; all of them, if left out'),
    voided: z.boolean().default(true),
  });
  api.route(
    'POST /vessels/:id/void',
    {
      summary: 'Leaves a reading out of the level, or takes it back in; a supplier only its own dips',
      access: 'operatorsAndKeepers',
      params: wire.id,
      body: voiding,
    },
    async ({ who, params, body }) => {
      const vessel = keptVessel(context, who, params.id);
      const time = wire.timeIn(body.time, vessel.timezone);
      const source = who.role === 'supplier' ? 'supplier' : undefined;
      await setVoided(context, history, vessel, { ...body, time, source }, who.name);
    },
  );
}
