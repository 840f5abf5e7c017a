import type { VNode } from 'preact';
import type { VehicleView } from '../../views/money.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi } from '../api.ts';
import { calendarDate, quantity } from '../format.ts';
import { Action, ImportAction, summaryFrom } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { Empty, Loading } from '../ui/states.tsx';
import { type Column, Table } from '../ui/table.tsx';
import { t } from '../words/index.ts';
import type { ContractProps } from './contract-props.ts';

type Vehicle = Wire<VehicleView>;

const PERIODS = ['month', 'week', 'day', 'year'] as const;

function VehicleAction({ contract, vehicle }: ContractProps & { vehicle?: Vehicle }): VNode {
  const fuels = [...new Set([...contract.fuels, ...(vehicle ? [vehicle.fuel] : [])])];
  const fields: Field[] = [
    { name: 'plate', label: t('plate'), type: vehicle ? 'hidden' : 'text', value: vehicle?.plate },
    {
      name: 'kind',
      label: t('type'),
      width: 'half',
      value: vehicle?.kind,
      options: [
        ['vehicle', t('vehicle')],
        ['can', t('can')],
      ],
    },
    {
      name: 'fuel',
      label: t('product'),
      width: 'half',
      value: vehicle?.fuel,
      options: fuels.map((fuel) => [fuel, fuel]),
    },
    { name: 'department', label: t('department'), width: 'half', value: vehicle?.department },
    {
      name: 'card',
      label: t('card'),
      width: 'half',
      optional: true,
      value: vehicle?.card,
      hint: vehicle?.card ? t('vehicles.cardHint') : undefined,
    },
    { name: 'from', label: t('from'), type: 'date', width: 'half', optional: true, value: vehicle?.from },
    { name: 'until', label: t('until'), type: 'date', width: 'half', optional: true, value: vehicle?.until },
    {
      name: 'litres',
      label: t('limitLitres'),
      type: 'count',
      width: 'half',
      optional: true,
      value: vehicle?.limit?.litres,
    },
    {
      name: 'per',
      label: t('period'),
      width: 'half',
      value: vehicle?.limit?.per,
      options: PERIODS.map((per) => [per, t(`per.${per}`)]),
    },
  ];
  const path = `/contracts/${contract.id}/vehicles`;
  // An emptied field clears its value, but adding a plate that is already known must not.
  const empty = vehicle ? null : undefined;
  const entryIn = (values: Values): object => ({
    ...Object.fromEntries(fields.slice(0, -2).map(({ name }) => [name, values.text(name) ?? empty])),
    limit: values.number('litres') ? { litres: values.number('litres'), per: values.text('per') } : empty,
  });
  const form = {
    fields,
    preview: (values: Values) => summaryFrom(`${path}/preview`, entryIn(values)),
    submit: (values: Values) => send(path, entryIn(values)),
  };
  return vehicle ? (
    <Action label={t('edit')} look="quiet" intro={vehicle.plate} {...form} done={t('did.vehicle')} />
  ) : (
    <Action label={t('addVehicle')} icon="plus" look="primary" {...form} done={t('did.vehicle')} />
  );
}

function RemoveVehicle({ contract, vehicle: { id, plate } }: ContractProps & { vehicle: Vehicle }): VNode {
  const path = `/contracts/${contract.id}/vehicles`;
  const isMistake = (values: Values): boolean => values.text('why') === 'mistake';
  const options: Field['options'] = [
    ['left', t('vehicles.left')],
    ['mistake', t('vehicles.mistake')],
  ];
  return (
    <Action
      label={t('vehicles.remove')}
      look="quiet"
      intro={plate}
      fields={[{ name: 'why', label: t('vehicles.why'), options }]}
      preview={(values) => summaryFrom(`${path}/preview`, { id, mistake: isMistake(values) })}
      submit={(values) => send(`${path}/${id}?mistake=${isMistake(values)}`, {}, 'DELETE')}
      done={t('did.remove', { name: plate })}
    />
  );
}

export function Vehicles({ contract }: ContractProps): VNode {
  const base = `/contracts/${contract.id}/vehicles`;
  const columns: Column<Vehicle>[] = [
    [t('plate'), ({ plate, kind }) => `${plate}${kind === 'can' ? ` (${t('can')})` : ''}`, 'wide'],
    [t('product'), ({ fuel }) => fuel],
    [t('department'), ({ department }) => department],
    [t('card'), ({ card }) => card],
    [t('from'), ({ from }) => from && calendarDate(from)],
    [t('until'), ({ until }) => until && calendarDate(until)],
    [t('limitLitres'), ({ limit }) => limit && `${quantity(limit.litres, 'L')} ${t(`per.${limit.per}`)}`],
    [
      t('edit'),
      (vehicle) =>
        may('managers') && (
          <>
            <VehicleAction contract={contract} vehicle={vehicle} />
            <RemoveVehicle contract={contract} vehicle={vehicle} />
          </>
        ),
      'actions',
    ],
  ];
  return (
    <>
      {may('managers') && (
        <div class="row">
          <VehicleAction contract={contract} />
          <ImportAction
            label={t('importRegister')}
            intro={t('importRegisterIntro')}
            path={`${base}/import`}
            done={() => t('did.register')}
          />
        </div>
      )}
      <Loading of={useApi<VehicleView[]>(base)}>
        {(vehicles) =>
          vehicles.length === 0 ? (
            <Empty icon="truck" text={t('noVehicles')} />
          ) : (
            <Card>
              <Table rows={vehicles} columns={columns} keyOf={({ id }) => id} />
            </Card>
          )
        }
      </Loading>
    </>
  );
}
