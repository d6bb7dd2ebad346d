(* The forest of wide finger trees has the paper's tours, and its updates are logarithmic. *)
From Funseqset Require Export WideForest WideLaws RotationLaws.

Section Updates.
  Context {M : Type} {How : Measure pair M} {Laws : Monoid How} (G : Geometry) (Legal : legal G).
  Notation sound := (@wide_and_sound pair M How G).
  Notation size t := (length (listed t)).

  Lemma low t n : sound t -> size t <= n -> length t <= Nat.log2 n + 1.
  Proof. intros S%(height_bound G Legal) L%Nat.log2_le_mono. lia. Qed.

  Lemma split_within n p to t : sound t -> size t <= n ->
    let '(l, r, cost) := wide_split (is p) to t in
    sound l /\ sound r /\ size l + size r <= size t /\ cost <= 5 * (Nat.log2 n + 1) /\
    (In p (listed t) -> exists a b, search (is p) (listed t) = Some (a, p, b) /\
                                    listed l = a ++ match to with ToLeft => [p] | _ => [] end /\
                                    listed r = match to with ToRight => [p] | _ => [] end ++ b).
  Proof.
    intros S N%(low _ _ S). pose proof (wide_split_spec G (is p) to t S) as X.
    destruct (wide_split _ _ _) as [[l r] cost], X as (? & ? & ? & E). do 2 (split; [auto|]).
    pose proof (search_spec (is p) (listed t)) as P. pose proof (search_pair p (listed t)) as Q.
    destruct (search _ _) as [[[a x] b]|]; [|injection E as -> ->; simpl; intuition lia].
    destruct P as [-> <-%is_true]. destruct to; injection E as -> ->; rewrite !app_length; simpl.
    all: split; [lia|split; [lia|]]; exists a, b; rewrite ?app_nil_r; auto.
  Qed.

  Lemma concat_within n l between r : sound l -> sound r -> length between <= 1 -> size l <= n -> size r <= n ->
    let (t, cost) := wide_concat G l between r in
    sound t /\ listed t = listed l ++ between ++ listed r /\ size t = size l + length between + size r /\
    cost <= 16 * (Nat.log2 n + 1) + 14.
  Proof.
    intros L R ? ?%(low _ _ L) ?%(low _ _ R). pose proof (wide_concat_spec G Legal l between r L R) as X.
    destruct (wide_concat _ _ _ _), X as (? & -> & ?); [lia|]. rewrite !app_length. intuition lia.
  Qed.

  (* Each names the results of a step, and what is known of them. *)
  Ltac after_split n p to t l r :=
    let X := fresh in
    pose proof (split_within n p to t ltac:(assumption) ltac:(lia)) as X;
    destruct (wide_split (is p) to t) as [[l r] ?]; destruct X as (? & ? & ? & ? & ?).
  Ltac after_concat n l between r t :=
    let X := fresh in
    pose proof (concat_within n l between r ltac:(assumption) ltac:(assumption) ltac:(simpl; lia) ltac:(lia) ltac:(lia)) as X;
    destruct (wide_concat G l between r) as [t ?]; destruct X as (? & ? & ? & ?); cbn [length] in *.

  Lemma wide_link_spec n u wu v wv : sound (body wu) -> sound (body wv) -> size (body wu) + size (body wv) < n ->
    let (w, cost) := wide_link G u wu v wv in
    sound (body w) /\ cost <= 60 * (Nat.log2 n + 1) + 42 /\
    (In (u, u) (listed (body wu)) -> In (v, v) (listed (body wv)) ->
     exists into_v, stored_of w = splice into_v u (stored_of wu) v (stored_of wv)).
  Proof.
    intros U V N. pose proof (low _ n U). pose proof (low _ n V). unfold wide_link, graft. destruct (goes_into _ _ _).
    1: after_split n (u, u) ToRight (body wu) early late; after_concat n late (@nil pair) early guest;
       after_split n (v, v) ToLeft (body wv) l r; after_concat n l [(v, u)] guest half; after_concat n half [(u, v)] r whole.
    2: after_split n (v, v) ToLeft (body wv) early late; after_concat n late (@nil pair) early guest;
       after_split n (u, u) ToRight (body wu) l r; after_concat n l [(u, v)] guest half; after_concat n half [(v, u)] r whole.
    all: split; [auto|split; [lia|]]; intros Iu Iv; unfold splice, around, stored_of; cbn [cycle start body first_pair].
    all: repeat match goal with
                | X : In ?p ?c -> _, I : In ?p ?c |- _ => destruct (X I) as (? & ? & -> & ? & ?); clear X
                end.
    1: exists true. 2: exists false.
    all: f_equal; repeat match goal with E : listed ?t = _ |- context [listed ?t] => rewrite E end; flatten; reflexivity.
  Qed.

  Lemma wide_parts_spec n old l between arc r : sound l -> sound between -> sound r -> size l <= n -> size r <= n ->
    let '(a, b, cost) := wide_parts G old l between arc r in
    sound (body a) /\ sound (body b) /\ cost <= 16 * (Nat.log2 n + 1) + 14 /\
    parts old (listed l) (listed between) arc (listed r) = (stored_of a, stored_of b).
  Proof.
    intros. unfold wide_parts, parts, in_order, stored_of. after_concat n l (@nil pair) r outer.
    destruct (pair_in _ _); cbn [body first_pair]; replace (listed outer) with (listed l ++ listed r); auto.
  Qed.

  Lemma wide_cut_spec n u v w : sound (body w) -> size (body w) <= n ->
    let (both, cost) := wide_cut G u v w in
    cost <= 31 * (Nat.log2 n + 1) + 14 /\
    match both with
    | Some (a, b) => sound (body a) /\ sound (body b) /\ sever u v (stored_of w) = Some (stored_of a, stored_of b)
    | None => sever u v (stored_of w) = None
    end.
  Proof.
    intros S N. pose proof (low _ n S N). unfold wide_cut, sever. cbn [stored_of cycle start].
    after_split n (u, v) ToNeither (body w) l r. destruct (pair_in (u, v) _) eqn:Arc; cbn [andb].
    2: split; [lia|]; unfold pair_in in Arc; destruct (search _ _); [discriminate|auto].
    apply pair_in_true in Arc.
    match goal with X : In _ _ -> _ |- _ => destruct (X Arc) as (x & y & -> & L & R); clear X end.
    rewrite app_nil_r in L. simpl in R. subst x y. destruct (pair_in (v, u) (listed r)) eqn:InR; cbn [orb].
    2: unfold pair_in in InR; destruct (search _ (listed r)); [discriminate|]; destruct (pair_in (v, u) (listed l)) eqn:InL.
    3: split; [lia|]; unfold pair_in in InL; destruct (search _ _); [discriminate|auto].
    1: apply pair_in_true in InR; after_split n (v, u) ToNeither r a b; pose proof (wide_parts_spec n (first_pair w) l a (v, u) b) as P.
    2: apply pair_in_true in InL; after_split n (v, u) ToNeither l a b; pose proof (wide_parts_spec n (first_pair w) a b (u, v) r) as P.
    all: match goal with X : In ?p ?c -> _, I : In ?p ?c |- _ => destruct (X I) as (x & y & -> & L & R); clear X end.
    all: rewrite app_nil_r in L; simpl in R; subst x y.
    all: destruct (wide_parts _ _ _ _ _ _) as [[? ?] ?], P as (? & ? & ? & ->); auto; try lia; split; [lia|auto].
  Qed.

  Definition wide_shows (w : wide_tour M) (t : tree) := sound (body w) /\ shows (stored_of w) t.

  Lemma wide_trees_show n ops : Forall2 wide_shows (trees_after (wide_trees G) n ops) (forest_after n ops).
  Proof.
    apply trees_alike; unfold wide_shows; cbn [wide_trees pairs_of lone join part turn].
    - intros w t p [_ S]. apply (shows_in _ _ p S).
    - intros v. pose proof (wide_concat_spec G Legal [] [(v, v)] [] I I) as X.
      destruct (wide_concat _ _ _ _), X as (? & E & _); [auto|]. unfold stored_of. cbn [fst body first_pair]. rewrite E.
      split; [auto|apply shows_lone].
    - intros u wu tu v wv tv t Nu Nv _ [U Su] [V Sv] E. pose proof (wide_link_spec _ u wu v wv U V (le_n _)) as X.
      destruct (wide_link _ _ _ _ _) as [w cost], X as (? & _ & X). split; [auto|]. cbn [fst].
      assert (In (u, u) tu /\ In (v, v) tv) as [Iu%(shows_in _ _ _ Su) Iv%(shows_in _ _ _ Sv)].
      { rewrite <- !pair_in_true. unfold link_tree in E. unfold pair_in at 2.
        destruct (pair_in _ tu), (search _ tv); auto; discriminate. }
      destruct (X Iu Iv) as [into_v ->]. apply (splice_shows _ u _ tu v _ tv); auto.
    - intros u v w t Tour D [W S]. pose proof (sever_shows u v _ t Tour D S) as C.
      destruct (wide_cut G u v w) as [both cost] eqn:E. pose proof (wide_cut_spec _ u v w W (le_n _)) as X.
      rewrite E in X. destruct X as [_ X], both as [[a b]|]; [destruct X as (? & ? & X)|]; rewrite X in C;
        destruct (cut_tree u v t) as [[? ?]|]; simpl in *; tauto.
    - intros v w t _ [W S] In_. split; [auto|]. apply (mark_shows v _ t S In_).
  Qed.

  Lemma tour_length n g f t : holds n g f -> In t f -> length t + 2 <= 3 * n.
  Proof.
    intros H T. destruct (tour_in H T) as (h & F & W & N & R). destruct (round_trip_well_formed h t F W N R) as [-> _ _ _ _].
    apply Nat.mul_le_mono_l. rewrite <- (seq_length n 0). apply NoDup_incl_length; [apply NoDup_nodup|].
    intros v I%in_vertices%(in_forest t _ T)%(own_pair H); [apply in_seq; lia|apply R].
  Qed.

  Lemma wide_tree_facts n ops w : In w (trees_after (wide_trees G) n ops) -> sound (body w) /\ size (body w) + 2 <= 3 * n.
  Proof.
    generalize (fun t => tour_length _ _ _ t (always_holds n ops)).
    induction (wide_trees_show n ops) as [|x t ? ? [S [L%rotated_same%Permutation_length _]] _ IH]; simpl; [tauto|].
    intros Long [<-|]; [|auto]. simpl in L. rewrite L. auto.
  Qed.

  Lemma update_costs n ops u wu v wv : let f := trees_after (wide_trees G) n ops in In wu f -> In wv f ->
    snd (wide_link G u wu v wv) <= 60 * Nat.log2 n + 282 /\ snd (wide_cut G u v wu) <= 31 * Nat.log2 n + 107.
  Proof.
    intros f [U Lu]%wide_tree_facts [V Lv]%wide_tree_facts.
    pose proof (wide_link_spec (n * 2 ^ 3) u wu v wv U V) as Link. pose proof (wide_cut_spec (n * 2 ^ 2) u v wu U) as Cut.
    rewrite Nat.log2_mul_pow2 in Link, Cut by lia.
    destruct (wide_link _ _ _ _ _), (wide_cut _ _ _ _), Link as (_ & ? & _), Cut as (? & _); simpl in *; lia.
  Qed.
End Updates.
