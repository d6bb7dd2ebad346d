(* Split and concat of wide finger trees: what they give, and what they cost. *)
From Funseqset Require Export WideMeaning.
From Coq Require Import Lia.

Lemma empty_spec {X} (xs : list X) : if empty xs then xs = [] else xs <> [].
Proof. destruct xs; simpl; congruence. Qed.

Lemma search_first_of {X} (test : X -> bool) l x r :
  existsb test l = false -> test x = true -> search test (l ++ x :: r) = Some (l, x, r).
Proof. induction l as [|y l IH]; simpl; [intros _ ->; auto|]. intros [-> ?]%orb_false_iff ?. rewrite IH; auto. Qed.

Lemma search_nothing {X} (test : X -> bool) l : existsb test l = false -> search test l = None.
Proof. induction l as [|y l IH]; simpl; [auto|]. intros [-> ->%IH]%orb_false_iff. auto. Qed.

Lemma at_most_one b : Nat.b2n b <= 1.
Proof. destruct b; auto. Qed.

Ltac lists := repeat (simpl; rewrite <- ?app_assoc, ?flat_map_app, ?concat_app, ?app_nil_r).

(* The nodes of one level, by their sizes alone. *)
Section OneLevel.
  Context {A M : Type} (least most : nat) (Room : 1 <= least /\ 2 * least <= most).
  Implicit Types (a b : list (item A M)) (nodes : list (list (item A M))).

  Definition sized (low : nat) a := low <= length a <= most.

  Definition inner (open_front open_back : bool) nodes :=
    let rest := if open_front then tl nodes else nodes in if open_back then removelast rest else rest.

  Lemma weaker nodes : Forall (sized least) nodes -> Forall (sized 1) nodes.
  Proof. apply Forall_impl. unfold sized. lia. Qed.

  Lemma place_spec before more after : Forall (sized 1) before -> sized 1 more -> Forall (sized 1) after ->
    let nodes := place most before more after in
    Forall (sized 1) nodes /\ concat nodes = concat before ++ more ++ concat after /\
    length nodes <= 1 + length before + length after.
  Proof.
    intros B X F. induction B as [|a rest Sa B IH]; simpl.
    - destruct F as [|b rest Sb F]; [simpl; auto|]. unfold has_room.
      destruct (Nat.leb_spec (length b + length more) most); lists; repeat split; auto.
      constructor; auto. unfold sized in *. rewrite app_length. lia.
    - pose proof (empty_spec rest) as E. unfold has_room.
      destruct (empty rest), (Nat.leb_spec (length a + length more) most); simpl in *.
      1: subst; lists; repeat split; auto; constructor; auto; unfold sized in *; rewrite app_length; lia.
      all: destruct IH as (? & -> & ?); lists; repeat split; auto; lia.
  Qed.

  (* Of two neighbours, one of which is short. *)
  Lemma neighbours a b : sized 1 a -> sized 1 b -> length a < least \/ length b < least ->
    if has_room most a b then sized (1 + max (length a) (length b)) (a ++ b)
    else sized least (fst (lend least a b)) /\ sized least (snd (lend least a b)) /\
         fst (lend least a b) ++ snd (lend least a b) = a ++ b.
  Proof.
    unfold sized, has_room, lend. cbn [fst snd]. destruct (Nat.leb_spec (length a + length b) most).
    - rewrite app_length. lia.
    - rewrite firstn_skipn, firstn_length, skipn_length, app_length. destruct (Nat.ltb_spec (length a) (length b)); intuition lia.
  Qed.

  Lemma fill_forward_spec rest : Forall (sized 1) rest -> forall a, sized 1 a ->
    exists nodes z, fill_forward least most a rest = nodes ++ [z] /\ Forall (sized least) nodes /\ sized 1 z /\
                    concat nodes ++ z = a ++ concat rest /\ length nodes <= length rest.
  Proof.
    induction 1 as [|b rest Sb _ IH]; intros a Sa; cbn [fill_forward]; [exists [], a; lists; auto 6|].
    destruct (Nat.leb_spec least (length a)) as [|Short].
    { destruct (IH b Sb) as (nodes & z & -> & ? & ? & E & ?). exists (a :: nodes), z. lists. rewrite E.
      unfold sized in *. intuition (auto; lia). }
    pose proof (neighbours a b Sa Sb (or_introl Short)) as N. destruct (has_room most a b).
    - destruct (IH (a ++ b)) as (nodes & z & -> & ? & ? & E & ?); [unfold sized in *; lia|].
      exists nodes, z. rewrite E. lists. auto 6.
    - destruct (lend least a b) as [a' b'], N as (? & ? & J). simpl in *.
      destruct (IH b') as (nodes & z & -> & ? & ? & E & ?); [unfold sized in *; lia|].
      exists (a' :: nodes), z. lists. rewrite E, !app_assoc, J. intuition (auto; lia).
  Qed.

  Lemma fill_last_spec before a z : sized 1 a -> sized 1 z ->
    exists a' rest, fill_last least most (before ++ [a; z]) = before ++ a' :: rest /\ a' ++ concat rest = a ++ z /\
                    sized 1 a' /\ (sized least a -> sized least a') /\ Forall (sized least) rest /\ length rest <= 1.
  Proof.
    intros Sa Sz. replace (fill_last least most (before ++ [a; z])) with (before ++ fill_last least most [a; z]).
    2: induction before as [|x [|y [|w rest]] IH]; auto; cbn [app] in *; rewrite IH; auto.
    cbn [fill_last]. destruct (Nat.leb_spec least (length z)) as [|Short].
    { exists a, [z]. lists. unfold sized in *. intuition auto. }
    pose proof (neighbours a z Sa Sz (or_intror Short)) as N. destruct (has_room most a z).
    - exists (a ++ z), []. lists. unfold sized in *. intuition (auto; lia).
    - destruct (lend least a z) as [a' z']. exists a', [z']. simpl in *. lists. unfold sized in *. intuition (auto; lia).
  Qed.

  (* All but the digits are full enough, unless it is a lone node between two closed ends. *)
  Lemma fill_spec open_front open_back nodes : Forall (sized 1) nodes ->
    let filled := fill least most open_front open_back nodes in
    Forall (sized 1) filled /\ concat filled = concat nodes /\ length filled <= length nodes /\
    (Forall (sized least) (inner open_front open_back filled) \/ open_front || open_back = false /\ length filled = 1).
  Proof.
    pose proof weaker as Weaker. unfold fill, inner. intros [|a rest Sa F]; [destruct open_front, open_back; simpl; auto|]. destruct open_front.
    - destruct F as [|b rest Sb F]; [destruct open_back; simpl; auto 6|].
      destruct (fill_forward_spec rest F b Sb) as (nodes' & z & -> & All & Sz & E & L). cbn [concat]. rewrite <- E.
      destruct open_back.
      { simpl. rewrite removelast_last, app_length. lists. repeat split; auto; [|lia].
        constructor; [|apply Forall_app]; auto. }
      destruct nodes' as [|y nodes' _] using rev_ind.
      + destruct (fill_last_spec [] a z Sa Sz) as (a' & more & X & ? & ? & _ & ? & ?). cbn [app] in *. rewrite X.
        simpl. intuition (auto; lia).
      + apply Forall_app in All as [All Sy%Forall_inv]. rewrite <- app_assoc, app_comm_cons.
        destruct (fill_last_spec (a :: nodes') y z) as (y' & more & X & J & ? & ? & ? & ?); [unfold sized in *; lia|auto|].
        cbn [app] in *. rewrite X. assert (Forall (sized least) (nodes' ++ y' :: more)) by (apply Forall_app; auto).
        lists. rewrite J, app_length in *. simpl in *. intuition (auto; lia).
    - destruct (fill_forward_spec rest F a Sa) as (nodes' & z & -> & All & Sz & E & L). cbn [concat]. rewrite <- E.
      destruct open_back.
      { rewrite removelast_last, app_length. lists. repeat split; auto; [|lia]. apply Forall_app; auto. }
      destruct nodes' as [|y nodes' _] using rev_ind; [lists; intuition (auto; lia)|].
      apply Forall_app in All as [All Sy%Forall_inv]. rewrite <- app_assoc.
      destruct (fill_last_spec nodes' y z) as (y' & more & X & J & ? & ? & ? & ?); [unfold sized in *; lia|auto|].
      cbn [app] in *. rewrite X. assert (Forall (sized least) (nodes' ++ y' :: more)) by (apply Forall_app; auto).
      lists. rewrite J, app_length in *. simpl in *. intuition (auto; lia).
  Qed.

  Lemma inner_length open_front open_back nodes :
    length (inner open_front open_back nodes) = length nodes - Nat.b2n open_front - Nat.b2n open_back.
  Proof.
    clear. unfold inner. destruct open_back; rewrite ?removelast_firstn_len, ?firstn_length; destruct open_front, nodes; simpl; lia.
  Qed.
End OneLevel.

Section Trees.
  Context {A M : Type} {How : Measure A M} {Laws : Monoid How} (G : Geometry) (Legal : legal G).
  Notation flat := (flat_map (@under A M)).
  Notation full := (full G).
  Notation is_digit := (is_digit G).
  Notation levels_from := (levels_from G).
  Implicit Types (x : item A M) (t : spine A M).

  Lemma limits h : 2 <= minimum G h /\ 2 * minimum G h <= capacity G h.
  Proof.
    assert (4 <= capacity G h) by (destruct h; apply Legal). unfold minimum.
    pose proof (Nat.mul_div_le (capacity G h) 4). lia.
  Qed.

  Lemma total_app (l r : list A) : total (l ++ r) = combine (total l) (total r).
  Proof. induction l as [|a l IH]; simpl; [rewrite zero_left|rewrite IH, associative]; auto. Qed.

  Lemma make_digit h xs : length xs <= capacity G h -> Forall (full h) xs -> is_digit h (make xs).
  Proof.
    intros L F. repeat split; auto. clear L. simpl. induction F as [|x xs X _ IH]; simpl; [auto|].
    rewrite total_app, IH. f_equal. destruct h, x; simpl in *; try tauto. rewrite zero_right. auto.
  Qed.

  Lemma no_digit h : is_digit h (make [] : item A M).
  Proof. apply make_digit; simpl; auto using Nat.le_0_l. Qed.

  Lemma digit_parts h x : is_digit h x ->
    under x = flat (items x) /\ length (items x) <= capacity G h /\ Forall (full h) (items x).
  Proof. destruct x; simpl; tauto. Qed.

  Lemma full_digit h x : full (S h) x <-> is_digit h x /\ minimum G h <= length (items x).
  Proof. destruct x; simpl; tauto. Qed.

  Lemma level_spec h front back above : is_digit h front -> is_digit h back -> levels_from (S h) above ->
    levels_from h (level front back above) /\ listed (level front back above) = under front ++ listed above ++ under back.
  Proof.
    intros F B U. pose proof (digit_parts _ _ F) as [EF _]. pose proof (digit_parts _ _ B) as [EB _]. unfold level.
    destruct (items front) eqn:X, (items back) eqn:Y, above; cbn [empty andb].
    1: rewrite EF, EB; simpl; auto.
    all: split; [|auto]; refine (conj F (conj B (conj U _))); rewrite X, Y; discriminate.
  Qed.

  Lemma level_digits front back above :
    items (fst (digits (level front back above))) = items front /\ items (snd (digits (level front back above))) = items back.
  Proof. unfold level. destruct (items front) eqn:X, (items back) eqn:Y, above; simpl; auto. Qed.

  Lemma lowest h t : levels_from h t -> is_digit h (fst (digits t)) /\ is_digit h (snd (digits t)) /\
    levels_from (S h) (tl t) /\ listed t = under (fst (digits t)) ++ listed (tl t) ++ under (snd (digits t)).
  Proof. pose proof (no_digit h). destruct t as [|[]]; cbn [WideMeaning.levels_from digits hd tl fst snd]; auto; tauto. Qed.

  (* HEIGHT *)

  Fixpoint fewest (h : nat) : nat := match h with 0 => 1 | S h => minimum G h * fewest h end.

  Lemma full_size h : forall x, full h x -> fewest h <= length (under x).
  Proof.
    induction h as [|h IH]; intros [a|m xs]; cbn [WideMeaning.full fewest under]; try tauto; [auto|]. intros (_ & [L _] & F).
    transitivity (length xs * fewest h); [apply Nat.mul_le_mono_r, L|]. clear L.
    induction F as [|x xs X%IH _]; simpl; rewrite ?app_length; lia.
  Qed.

  Lemma tall t : forall h, levels_from h t -> t <> [] -> fewest (h + length t - 1) <= length (listed t).
  Proof.
    induction t as [|[front back] above IH]; [tauto|]. intros h ((EF & _ & F)%digit_parts & (EB & _ & B)%digit_parts & U & Top) _.
    cbn [listed length]. rewrite !app_length. destruct above.
    - replace (h + _ - 1) with h by (simpl; lia). rewrite EF, EB.
      destruct F as [|x ? ?%full_size], B as [|y ? ?%full_size]; [tauto|..]; simpl; rewrite ?app_length; lia.
    - apply IH in U; [|discriminate]. replace (h + _ - 1) with (S h + length (p :: above) - 1) by lia. lia.
  Qed.

  Lemma height_bound t : wide_and_sound G t -> length t <= Nat.log2 (length (listed t)) + 1.
  Proof.
    intros S. destruct t as [|p t]; [simpl; lia|]. apply tall in S; [|discriminate].
    assert (Power : forall h, 2 ^ h <= fewest h).
    { induction h as [|h IH]; [auto|]. apply Nat.mul_le_mono; [apply limits|auto]. }
    rewrite <- Power in S. apply Nat.log2_le_mono in S. rewrite Nat.log2_pow2 in S; lia.
  Qed.

  Lemma wide_height_bound t k : wide_and_sound G t -> length t = 2 + k ->
    minimum G 0 * minimum G 1 ^ k <= length (listed t).
  Proof.
    intros Sound L. apply tall in Sound; [|intros ->; discriminate]. rewrite <- Sound, L.
    replace (0 + (2 + k) - 1) with (S k) by lia. clear. induction k as [|k IH]; [auto|].
    change (fewest (S (S k))) with (minimum G 1 * fewest (S k)). cbn [Nat.pow]. nia.
  Qed.

  (* SPLIT *)

  Lemma has_element_spec test h : forall x, full h x -> has_element test x = existsb test (under x).
  Proof.
    induction h as [|h IH]; intros [a|m xs]; simpl; try tauto; [rewrite orb_false_r; auto|]. intros (_ & _ & F).
    induction F; simpl; rewrite ?existsb_app; f_equal; auto.
  Qed.

  Lemma search_digit test h node : is_digit h node ->
    match search (has_element test) (items node) with
    | Some (l, x, r) =>
        under node = flat l ++ under x ++ flat r /\ existsb test (flat l) = false /\ existsb test (under x) = true /\
        is_digit h (make l) /\ full h x /\ is_digit h (make r) /\ length l + length r < capacity G h
    | None => existsb test (under node) = false
    end.
  Proof.
    intros (-> & L & F)%digit_parts.
    assert (S : match search (has_element test) (items node) with
                | Some (l, x, r) => items node = l ++ x :: r /\ existsb test (flat l) = false /\ existsb test (under x) = true
                | None => existsb test (flat (items node)) = false end).
    { clear L. induction F as [|x xs X _ IH]; simpl; [auto|]. rewrite (has_element_spec test h x X).
      destruct (existsb test (under x)) eqn:E; [auto|].
      destruct (search _ xs) as [[[l y] r]|]; simpl; rewrite existsb_app, E; intuition congruence. }
    destruct (search _ _) as [[[l x] r]|]; [|auto]. destruct S as (E & ? & ?). rewrite E in *.
    apply Forall_app in F as [? [? ?]%Forall_cons_iff]. rewrite app_length in L. simpl in L. rewrite flat_map_app.
    intuition (auto; try apply make_digit; auto; lia).
  Qed.

  Lemma divide_spec test t : forall h, levels_from h t ->
    match divide test t with
    | Some (l, x, r, cost) =>
        levels_from h l /\ levels_from h r /\ listed t = listed l ++ under x ++ listed r /\
        existsb test (listed l) = false /\ existsb test (under x) = true /\ full h x /\ cost <= 5 * length t /\
        length (items (snd (digits l))) + length (items (fst (digits r))) < capacity G h
    | None => existsb test (listed t) = false
    end.
  Proof.
    induction t as [|[front back] above IH]; [reflexivity|]. intros h (F & B & U & _). cbn [divide listed length].
    pose proof (no_digit h) as None_. specialize (IH _ U).
    Local Ltac halves h f l before r b after :=
      destruct (level_spec h f (make l) before) as [? ->]; [solve [auto|exact I]..|];
      destruct (level_spec h (make r) b after) as [? ->]; [solve [auto|exact I]..|];
      rewrite (proj2 (level_digits _ _ _)), (proj1 (level_digits _ _ _)); lists; rewrite ?existsb_app, ?orb_false_iff;
      intuition lia.
    pose proof (search_digit test h front F) as SF. destruct (search _ (items front)) as [[[l x] r]|].
    { destruct SF as (-> & ? & ? & ? & ? & ? & ?). halves h (make [] : item A M) l ([] : spine A M) r back above. }
    destruct (divide test above) as [[[[before node] after] cost]|].
    - destruct IH as (? & ? & -> & ? & ? & [N _]%full_digit & ? & _). pose proof (search_digit test h node N) as S.
      destruct (search _ (items node)) as [[[l x] r]|]; [|congruence].
      destruct S as (-> & ? & ? & ? & ? & ? & ?). halves h front l before r back after.
    - pose proof (search_digit test h back B) as S. destruct (search _ (items back)) as [[[l x] r]|].
      + destruct S as (-> & ? & ? & ? & ? & ? & ?). halves h front l above r (make [] : item A M) ([] : spine A M).
      + rewrite !existsb_app, SF, IH. exact S.
  Qed.

  Lemma wide_split_spec test to t : wide_and_sound G t ->
    let '(l, r, cost) := wide_split test to t in
    wide_and_sound G l /\ wide_and_sound G r /\ cost <= 5 * length t /\
    (listed l, listed r) = match search test (listed t), to with
                           | Some (l, a, r), ToLeft => (l ++ [a], r)
                           | Some (l, a, r), ToRight => (l, a :: r)
                           | Some (l, a, r), ToNeither => (l, r)
                           | None, _ => (listed t, [])
                           end.
  Proof.
    unfold wide_split, wide_and_sound. intros S. pose proof (divide_spec test t 0 S) as D.
    destruct (divide test t) as [[[[l x] r] cost]|]; [|rewrite search_nothing; simpl; auto using Nat.le_0_l].
    destruct D as (L & R & -> & ? & Found & X & ? & ?). destruct x as [a|]; [|destruct X].
    simpl in Found. rewrite orb_false_r in Found. cbn [under app]. rewrite search_first_of by auto.
    destruct to; [| |auto].
    - destruct (lowest _ _ L) as (? & (E & _ & ?)%digit_parts & ? & ->). split; [|rewrite E; lists; auto].
      split; [auto|]. split; [apply make_digit; [rewrite app_length; simpl in *; lia|apply Forall_app; auto]|].
      split; [auto|]. simpl. rewrite app_assoc. intros _. apply not_eq_sym, app_cons_not_nil.
    - destruct (lowest _ _ R) as ((E & _ & ?)%digit_parts & ? & ? & ->). split; [auto|]. split; [|rewrite E; lists; auto].
      split; [apply make_digit; [simpl in *; lia|auto]|]. intuition discriminate.
  Qed.

  (* CONCAT *)

  (* A long search for the last item fills the back digits that it passes. So their absence pays for it. *)
  Fixpoint gaps t : nat := match t with [] => 0 | (_, back) :: above => Nat.b2n (empty (items back)) + gaps above end.

  Lemma level_bounds front back above :
    length (level front back above) <= 1 + length above /\
    gaps (level front back above) <= Nat.b2n (empty (items back)) + gaps above.
  Proof. unfold level. destruct (_ && _); simpl; lia. Qed.

  Lemma without_last h node other : is_digit h node -> items node <> [] ->
    is_digit h (make (removelast (items node))) /\ full h (last (items node) other) /\
    under node = flat (removelast (items node)) ++ under (last (items node) other) /\
    (2 <= length (items node) -> empty (removelast (items node)) = false).
  Proof.
    intros (-> & L & F)%digit_parts (xs & x & E)%exists_last. rewrite E, removelast_last, last_last, app_length in *.
    apply Forall_app in F as [? ?%Forall_inv]. split; [apply make_digit; auto; lia|]. lists. repeat split; auto.
    destruct xs; simpl; [lia|auto].
  Qed.

  Lemma pop_back_spec t : forall h, levels_from h t -> t <> [] ->
    let '(x, rest, cost) := pop_back t in
    full h x /\ levels_from h rest /\ listed t = listed rest ++ under x /\ length rest <= length t /\
    cost + 2 * gaps rest <= 2 * gaps t + 4.
  Proof.
    induction t as [|[front back] above IH]; [tauto|]. intros h (F & B & U & Top) _. cbn [pop_back listed gaps length].
    pose proof (empty_spec (items back)) as E. destruct (empty (items back)) eqn:Gap.
    2: { rewrite Gap. destruct (without_last h back back B E) as (D & ? & -> & _).
         destruct (level_spec h front _ above F D U) as [? ->].
         pose proof (level_bounds front (make (removelast (items back))) above). pose proof (at_most_one (empty (removelast (items back)))).
         lists. simpl in *. intuition lia. }
    rewrite (proj1 (digit_parts _ _ B)), E in *. destruct above as [|p above'] eqn:Above.
    - cbn [pop_back items make empty]. rewrite app_nil_r in Top.
      destruct (without_last h front (make []) F (Top eq_refl)) as (D & ? & -> & _).
      destruct (level_spec h _ (make []) [] D (no_digit h) I) as [? ->].
      pose proof (level_bounds (make (removelast (items front))) (make []) []). lists. simpl in *. intuition lia.
    - rewrite <- Above in *. specialize (IH _ U ltac:(subst; discriminate)). clear Above.
      destruct (pop_back above) as [[node rest] cost], IH as ([N Min]%full_digit & U' & -> & ? & ?).
      pose proof (limits h). pose proof (empty_spec (items node)) as Some_. destruct (empty (items node)); [rewrite Some_ in Min; cbn [length] in Min; lia|].
      destruct (without_last h node node N Some_) as (D & ? & -> & Left).
      destruct (level_spec h front _ rest F D U') as [? ->].
      pose proof (level_bounds front (make (removelast (items node))) rest) as Bounds. cbn [items make] in Bounds.
      rewrite Left in Bounds by lia. lists. simpl in Bounds. intuition lia.
  Qed.

  Notation sized_at h := (sized (capacity G h)).

  Lemma present_spec h node : is_digit h node ->
    Forall (sized_at h 1) (present node) /\ concat (present node) = items node /\ length (present node) <= 1.
  Proof.
    intros (_ & L & _)%digit_parts. unfold present. destruct (items node); lists; repeat split; auto.
    constructor; [split; [apply le_n_S, Nat.le_0_l|exact L]|auto].
  Qed.

  Lemma seam_spec h l between r : levels_from h l -> levels_from h r -> length between <= 3 -> Forall (full h) between ->
    let nodes := seam (capacity G h) l between r in
    Forall (sized_at h 1) nodes /\ Forall (full h) (concat nodes) /\
    length nodes <= 3 + Nat.b2n (empty (tl l)) + Nat.b2n (empty (tl r)) /\ (l = [] -> r = [] -> length nodes <= 1) /\
    flat (concat nodes) = (if empty (tl l) then under (fst (digits l)) else []) ++ under (snd (digits l)) ++ flat between ++
                          under (fst (digits r)) ++ (if empty (tl r) then under (snd (digits r)) else []).
  Proof.
    intros (D1 & D2 & _)%lowest (D3 & D4 & _)%lowest Few F nodes.
    assert (l = [] -> r = [] -> length nodes <= 1) by (intros -> ->; destruct between; simpl; lia).
    destruct (present_spec _ _ D1) as (? & C1 & ?), (present_spec _ _ D2) as (? & C2 & ?),
             (present_spec _ _ D3) as (? & C3 & ?), (present_spec _ _ D4) as (? & C4 & ?).
    apply digit_parts in D1 as (-> & _ & ?), D2 as (-> & _ & ?), D3 as (-> & _ & ?), D4 as (-> & _ & ?).
    set (before := (if empty (tl l) then present (fst (digits l)) else []) ++ present (snd (digits l))).
    set (after := present (fst (digits r)) ++ (if empty (tl r) then present (snd (digits r)) else [])).
    assert (Forall (sized_at h 1) before /\ Forall (sized_at h 1) after) as [B R].
    { subst before after. rewrite !Forall_app. destruct (empty (tl l)), (empty (tl r)); auto. }
    assert (Forall (sized_at h 1) nodes /\ concat nodes = concat before ++ between ++ concat after /\
            length nodes <= 1 + length before + length after) as (? & -> & L).
    { subst nodes. unfold seam. fold before after. pose proof (limits h). destruct between; cbn [empty].
      - rewrite Forall_app, app_length, concat_app. simpl. auto.
      - apply (place_spec (minimum G h)); auto; unfold sized; cbn [length] in *; lia. }
    subst before after. rewrite !app_length in L. rewrite !concat_app, C2, C3.
    destruct (empty (tl l)), (empty (tl r)); rewrite ?C1, ?C4, !Forall_app; lists; simpl in L; intuition (auto; lia).
  Qed.

  Lemma mend_spec h above open_back nodes :
    levels_from (S h) above -> Forall (sized_at h 1) nodes -> Forall (full h) (concat nodes) ->
    let '(mended, rest, cost) := mend (minimum G h) (capacity G h) above open_back nodes in
    Forall (sized_at h 1) mended /\ Forall (full h) (concat mended) /\
    Forall (sized_at h (minimum G h)) (inner (empty above) open_back mended) /\
    levels_from (S h) rest /\ listed rest ++ flat (concat mended) = listed above ++ flat (concat nodes) /\
    length rest <= length above /\ cost + 2 * gaps rest <= 2 * gaps above + 5 /\
    (length mended <= length nodes \/ above <> [] /\ length mended <= 2).
  Proof.
    intros U N F. pose proof (limits h) as Limits. assert (Room : 1 <= minimum G h /\ 2 * minimum G h <= capacity G h) by lia.
    unfold mend. destruct (fill_spec _ _ Room (empty above) open_back nodes N) as (N' & E & L & Inner). rewrite <- E in *.
    destruct (fill _ _ _ _ nodes) as [|a [|b more]] eqn:Filled, (empty above || open_back) eqn:Closed.
    1, 2, 3, 5, 6: destruct Inner as [|[? ?]]; [intuition lia|discriminate].
    apply orb_false_iff in Closed as [Some_ ->]. pose proof (empty_spec above) as Above. rewrite Some_ in *.
    pose proof (Forall_inv N') as Sa. destruct (Nat.leb_spec (minimum G h) (length a)) as [|Short].
    { assert (sized_at h (minimum G h) a) by (unfold sized in *; lia). unfold inner. intuition (auto; lia). }
    pose proof (pop_back_spec above _ U Above) as P.
    destruct (pop_back above) as [[x rest] cost], P as ([(-> & ? & ?)%digit_parts Min]%full_digit & ? & -> & ? & ?).
    unfold fill. cbn [fill_forward]. rewrite (proj2 (Nat.leb_le _ _) Min).
    destruct (fill_last_spec _ _ Room [] (items x) a) as (y & more & X & J & ? & Y & ? & ?); [unfold sized; lia|auto|].
    cbn [app] in X. rewrite X. cbn [concat length] in *. rewrite J, app_nil_r in *. rewrite Forall_app.
    assert (All : Forall (sized_at h (minimum G h)) (y :: more)) by (constructor; [apply Y; split|]; auto).
    pose proof (weaker _ _ Room _ All). unfold inner. rewrite flat_map_app, app_assoc. intuition lia.
  Qed.

  Lemma share_out_spec h l r nodes : levels_from h l -> levels_from h r ->
    Forall (sized_at h 1) nodes -> Forall (full h) (concat nodes) ->
    let '(front, carry, back) := share_out l r nodes in
    is_digit h front /\ is_digit h back /\ carry = inner (empty (tl l)) (empty (tl r)) nodes /\
    Forall (full h) (concat carry) /\
    (if empty (tl l) then True else front = fst (digits l)) /\ (if empty (tl r) then True else back = snd (digits r)) /\
    flat (concat nodes) = (if empty (tl l) then under front else []) ++ flat (concat carry) ++
                          (if empty (tl r) then under back else []).
  Proof.
    intros (Front & _)%lowest (_ & Back & _)%lowest N F. unfold share_out, inner. pose proof (no_digit h).
    assert (Last : forall rest : list (list (item A M)), Forall (sized_at h 1) rest -> Forall (full h) (concat rest) ->
              is_digit h (make (last rest [])) /\ Forall (full h) (concat (removelast rest)) /\
              flat (concat rest) = flat (concat (removelast rest)) ++ flat (last rest [])).
    { intros rest. destruct rest as [|z rest _] using rev_ind; [auto|]. rewrite last_last, removelast_last, concat_app.
      cbn [concat]. rewrite app_nil_r, !Forall_app, flat_map_app. intros [_ [_ ?]%Forall_inv] [? ?]. auto using make_digit. }
    destruct (empty (tl l)).
    - assert (is_digit h (make (hd [] nodes)) /\ Forall (sized_at h 1) (tl nodes) /\ Forall (full h) (concat (tl nodes)) /\
              flat (concat nodes) = flat (hd [] nodes) ++ flat (concat (tl nodes))) as (? & N' & F' & ->).
      { destruct N as [|a rest [_ ?] ?]; cbn [hd tl concat] in *; [auto|].
        apply Forall_app in F as [? ?]. auto 6 using make_digit, flat_map_app. }
      destruct (Last _ N' F') as (? & ? & E), (empty (tl r)); [rewrite E|rewrite app_nil_r]; auto 8.
    - destruct (Last _ N F) as (? & ? & E), (empty (tl r)); [rewrite E|rewrite app_nil_r]; auto 8.
  Qed.

  Lemma carried h (carry : list (list (item A M))) : Forall (sized_at h (minimum G h)) carry -> Forall (full h) (concat carry) ->
    Forall (full (S h)) (map make carry) /\ flat (map make carry) = flat (concat carry).
  Proof.
    induction 1 as [|a rest [? ?] _ IH]; [simpl; auto|]. cbn [concat map flat_map]. intros [? [? ->]%IH]%Forall_app.
    rewrite flat_map_app. split; [|auto]. constructor; [apply full_digit|]; auto using make_digit.
  Qed.

  Lemma concat_from_spec levels : forall h l between r,
    max (length l) (length r) < levels -> levels_from h l -> levels_from h r -> length between <= 3 -> Forall (full h) between ->
    let (t, cost) := concat_from G levels h l between r in
    levels_from h t /\ listed t = listed l ++ flat between ++ listed r /\ cost <= 14 * levels + 2 * gaps l.
  Proof.
    induction levels as [|levels IH]; [lia|]. intros h l between r Enough L R Few F. cbn [concat_from].
    destruct (seam_spec h l between r L R Few F) as (N & FN & Count & Last & Seam). set (nodes := seam _ _ _ _) in *.
    destruct (lowest _ _ L) as (_ & _ & UL & ->), (lowest _ _ R) as (_ & _ & UR & ->).
    pose proof (mend_spec h (tl l) (empty (tl r)) nodes UL N FN) as X.
    destruct (mend _ _ _ _ _) as [[mended above] borrowing], X as (N' & FN' & Inner & U & Mend & Lower & Cost & Count').
    pose proof (share_out_spec h l r mended L R N' FN') as X. pose proof (inner_length (empty (tl l)) (empty (tl r)) mended) as Len.
    destruct (share_out l r mended) as [[front carry] back], X as (DF & DB & Carry & FC & Front & Back & Share).
    rewrite <- Carry in *. clear Carry. destruct (carried h carry Inner FC) as [FC' Flat].
    pose proof (empty_spec (tl l)) as OpenL. pose proof (empty_spec (tl r)) as OpenR.
    set (next := if _ && _ then _ else _).
    assert (Next : levels_from (S h) (fst next) /\ listed (fst next) = listed above ++ flat (concat carry) ++ listed (tl r) /\
                   snd next <= 14 * levels + 2 * gaps above).
    { subst next. destruct (_ && _) eqn:Stops.
      - destruct carry; [|discriminate]. destruct above; [simpl; auto using Nat.le_0_l|].
        destruct (tl r); [|discriminate]. cbn [fst snd concat flat_map listed]. rewrite !app_nil_r. auto using Nat.le_0_l.
      - rewrite <- Flat. specialize (IH (S h) above (map make carry) (tl r)). rewrite map_length in IH.
        destruct (concat_from _ _ _ _ _ _). apply IH; auto; [|lia].
        destruct l, r; cbn [length tl] in *; try lia. destruct above; [|simpl in Lower; lia].
        destruct carry; [discriminate|]. specialize (Last eq_refl eq_refl). cbn [length empty Nat.b2n] in Len. intuition lia. }
    destruct next as [rest cost], Next as (U' & Listed & Cost'). cbn [fst snd] in *.
    destruct (level_spec h front back rest DF DB U') as [? ->]. split; [auto|]. split.
    2: { assert (gaps (tl l) <= gaps l) by (destruct l as [|[]]; simpl; lia).
         pose proof (at_most_one (empty (tl l))). pose proof (at_most_one (empty (tl r))). lia. }
    rewrite Listed. rewrite Share, Seam in Mend. clear - Mend Front Back OpenL OpenR Lower.
    pose proof (f_equal (fun xs => under (fst (digits l)) ++ xs) Mend) as After_front.
    pose proof (f_equal (fun xs => xs ++ listed (tl r) ++ under back) Mend) as Before_back.
    pose proof (f_equal (fun xs => under front ++ xs ++ listed (tl r) ++ under back) Mend) as Between.
    destruct (empty (tl l)); [rewrite OpenL in *; destruct above; [|simpl in Lower; lia]|subst front].
    all: destruct (empty (tl r)); [rewrite OpenR in *|subst back].
    - revert Mend. lists. auto.
    - revert Before_back. lists. auto.
    - revert After_front. lists. auto.
    - revert Between. lists. auto.
  Qed.

  Lemma wide_concat_spec l between r : wide_and_sound G l -> wide_and_sound G r -> length between <= 3 ->
    let (t, cost) := wide_concat G l between r in
    wide_and_sound G t /\ listed t = listed l ++ between ++ listed r /\ cost <= 16 * max (length l) (length r) + 14.
  Proof.
    intros L R Few. unfold wide_concat.
    assert (Forall (full 0) (map Element between) /\ flat (map Element between) = between) as [F E].
    { clear. induction between as [|a rest [? E]]; cbn [map flat_map under]; rewrite ?E; split; auto. constructor; simpl; auto. }
    assert (gaps l <= length l).
    { clear. induction l as [|[? back]]; simpl; [auto|]. pose proof (at_most_one (empty (items back))). lia. }
    pose proof (concat_from_spec (1 + max (length l) (length r)) 0 l (map Element between) r) as C.
    rewrite map_length, E in C. destruct (concat_from _ _ _ _ _ _), C as (? & ? & ?); auto. repeat split; auto. lia.
  Qed.
End Trees.
