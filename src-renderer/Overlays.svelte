<!-- What may appear above any view. -->
<script lang="ts">
  import ImportDialog from './data/ImportDialog.svelte';
  import { tableReview } from './state/projects';
  import DeletionDialog from './shell/DeletionDialog.svelte';
  import Notices from './shell/Notices.svelte';
</script>

{#if tableReview.subject !== undefined}<ImportDialog source={tableReview.subject} />{/if}
<DeletionDialog />
<Notices />
