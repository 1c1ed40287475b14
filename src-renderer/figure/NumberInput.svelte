<script lang="ts">
  import { messageOf } from '../../src-core/base/errors';
  import { formatNumber } from '../../src-core/base/number-format';
  import { readNumber } from '../../src-core/base/number-text';

  interface Props {
    label: string;
    value?: number;
    hint: string | number;
    least?: number;
    most?: number;
    onchange(value?: number): void;
  }

  const { label, value, hint, least = -Infinity, most = Infinity, onchange }: Props = $props();

  function commit(input: HTMLInputElement): void {
    try {
      const number = input.value.trim() === '' ? undefined : readNumber(input.value);
      if (number !== undefined && !(Number.isFinite(number) && number >= least && number <= most)) {
        throw new Error(
          Number.isFinite(most) ? `Give a number from ${least} to ${most}.` : 'Give a finite number.',
        );
      }
      input.setCustomValidity('');
      onchange(number);
    } catch (error) {
      input.setCustomValidity(messageOf(error));
      input.reportValidity();
    }
  }
</script>

<input
  class="grow"
  aria-label={label}
  title={label}
  placeholder={String(hint)}
  value={value === undefined ? '' : formatNumber(value, 6)}
  onchange={({ currentTarget }) => commit(currentTarget)}
/>
