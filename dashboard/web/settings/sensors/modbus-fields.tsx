import type { VNode } from 'preact';
import type { ReadingTrial } from '../../../settings/trials.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { t } from '../../words/index.ts';
import { type Option, Select, Tiles } from '../kit/choices.tsx';
import { pruned, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More, Section } from '../kit/groups.tsx';
import { TestButton } from '../kit/test-button.tsx';
import { CountUnitField, ErrorCodesField, MeaningFields } from './meaning-fields.tsx';
import { MODBUS_PORT, type Subject } from './polled-lines.ts';
import { PresetField } from './preset-field.tsx';

const TYPES = ['uint16', 'int16', 'uint32', 'int32', 'float32'];
const ORDERS = ['ABCD', 'CDAB', 'BADC', 'DCBA'];
const PARITIES = ['none', 'even', 'odd'] as const;

const plainOptions = (values: string[]): Option[] => values.map((value) => [value, value]);

function Wiring(): VNode {
  const draft = useFormDraft();
  const serial = draft.get('line.rtu') !== undefined;
  const choose = (way: string): void => {
    draft.set('line.tcp', way === 'rtu' ? undefined : draft.entry('line.tcp'));
    draft.set('line.framing', way === 'converter' ? 'rtu' : undefined);
    draft.set('line.rtu', way === 'rtu' ? { path: '/dev/ttyUSB0' } : undefined);
  };
  const ways = [
    { value: 'tcp', label: t('set.modbusTcp') },
    { value: 'rtu', label: t('set.modbusRtu') },
    { value: 'converter', label: t('set.modbusConverter') },
  ];
  return (
    <>
      <Tiles
        label={t('set.modbusWay')}
        tiles={ways}
        value={serial ? 'rtu' : draft.text('line.framing') === 'rtu' ? 'converter' : 'tcp'}
        choose={choose}
      />
      {serial ? (
        <>
          <Field key="path" path="line.rtu.path" label={t('set.serialPort')} />
          <Field key="baud" path="line.rtu.baudRate" kind="count" half label={t('set.baudRate')} placeholder="9600" />
          <Select
            path="line.rtu.parity"
            half
            label={t('set.parity')}
            otherwise="none"
            options={PARITIES.map((each): Option => [each, t(`set.parity.${each}`)])}
          />
        </>
      ) : (
        <>
          <Field key="host" path="line.tcp.host" half label={t('set.deviceAddress')} />
          <Field
            key="port"
            path="line.tcp.port"
            kind="number"
            half
            label={t('set.port')}
            placeholder={String(MODBUS_PORT)}
          />
        </>
      )}
    </>
  );
}

/** The `line` and `point` of a form. A good test leaves its value as `measured`, for the level to be worked out. */
export function ModbusFields({ vessel, isMeter }: Subject): VNode {
  const draft = useFormDraft();
  const line = pruned({ ...draft.entry('line'), id: 'test', points: [{ ...draft.entry('point'), vessel }] });
  const test = async (): Promise<Wire<ReadingTrial>> => {
    const trial = await send<ReadingTrial>('/settings/test/modbus', { line });
    draft.set('measured', trial.measurement);
    return trial;
  };
  const tables: Option[] = [
    ['holding', 'Holding (03)'],
    ['input', 'Input (04)'],
  ];
  return (
    <Section title="Modbus">
      <Wiring />
      <PresetField list="modbus" isMeter={isMeter} />
      <Field path="point.unitId" kind="number" half label={t('set.unitId')} placeholder="1" />
      <Field path="point.address" kind="number" half label={t('set.register')} hint={t('set.registerHint')} />
      <Select path="point.table" half label={t('set.registerTable')} options={tables} otherwise="holding" />
      <Select path="point.type" half label={t('set.dataType')} options={plainOptions(TYPES)} otherwise="uint16" />
      <Field path="point.scale" kind="signed" half label={t('set.scale')} placeholder="1" />
      {isMeter ? <CountUnitField path="point.unit" /> : <MeaningFields path="point" />}
      <More>
        <Select path="point.order" half label={t('set.byteOrder')} options={plainOptions(ORDERS)} otherwise="ABCD" />
        <Field path="line.everySeconds" kind="count" unit="s" half label={t('set.readEvery')} placeholder="300" />
        {!isMeter && <ErrorCodesField />}
      </More>
      <TestButton label={t('set.test')} test={test} subject={line} />
    </Section>
  );
}
