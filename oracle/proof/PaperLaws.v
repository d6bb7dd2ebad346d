(* Each function of the paper's structure stands for the same function on lists. *)
From Funseqset Require Export Paper FingerLaws.
From Coq Require Import Lia.

Lemma search_first {A} (pred : A -> bool) l : existsb pred l = false ->
  search pred l = None /\ forall a r, pred a = true -> search pred (l ++ a :: r) = Some (l, a, r).
Proof.
  induction l as [|x l IH]; simpl; [split; [auto|intros a r ->; auto]|].
  intros [-> [-> Rest]%IH]%orb_false_iff. split; [auto|]. intros a r ->%(Rest a r). reflexivity.
Qed.

Section Structure.
  Context {S : Type} {Kind : Sets S}.

  Section Level.
    Context {A B : Type} (set_of : A -> S) (fine : A -> Prop) (meaning : A -> B).

    Definition members (s : S) (items : list A) := forall p, has p s = existsb (fun a => has p (set_of a)) items.

    #[local] Instance how : Measure A S := by_sets set_of.
    #[local] Instance sets_measure : Measures how members.
    Proof.
      constructor; unfold members; simpl; intros; rewrite ?has_unite, ?existsb_app, ?orb_false_r;
        auto using has_nothing. f_equal; auto.
    Qed.

    Definition stands (t : finger A S) (items : list B) :=
      good members 0 t /\ Forall fine (elements t) /\ map meaning (elements t) = items.

    Lemma stands_empty : stands Empty [].
    Proof. repeat split. constructor. Qed.

    Lemma stands_front a t l : fine a -> stands t l -> stands (push_front a t) (meaning a :: l).
    Proof. intros ? ([? E]%(push_front_good a) & ? & <-). unfold stands. rewrite E. auto. Qed.

    Lemma stands_back a t l : fine a -> stands t l -> stands (push_back t a) (l ++ [meaning a]).
    Proof. intros ? ([? E]%(push_back_good a) & ? & <-). unfold stands. rewrite E, map_app, Forall_app. auto. Qed.

    Lemma stands_append s t l r : stands s l -> stands t r -> stands (append s t) (l ++ r).
    Proof.
      intros (L & ? & <-) (R & ? & <-). destruct (append_good s t L R) as [? E].
      unfold stands. rewrite E, map_app, Forall_app. auto.
    Qed.

    Lemma stands_split p pred t items : (forall a, fine a -> has p (set_of a) = pred (meaning a)) -> stands t items ->
      match split_at (has p) t with
      | Some (l, a, r) => exists l' r', search pred items = Some (l', meaning a, r') /\ stands l l' /\ fine a /\ stands r r'
      | None => search pred items = None
      end.
    Proof.
      intros Same (T & F & <-). set (enough := existsb (fun a => has p (set_of a))).
      assert (Short : forall l, Forall fine l -> short enough l -> existsb pred (map meaning l) = false).
      { intros l L [->|<-]; [auto|]. induction L; simpl; [auto|]. rewrite Same, IHL; auto. }
      pose proof (split_at_good (has p) enough (fun m l R => R p) t T) as Split.
      destruct (split_at _ t) as [[[l a] r]|]; [|apply search_first; auto].
      destruct Split as (L & R & E & Before & At). rewrite E in *. apart.
      exists (map meaning (elements l)), (map meaning (elements r)). split; [|unfold stands; auto 7].
      rewrite map_app. apply search_first; [auto|]. rewrite <- Same by auto.
      unfold enough in At. rewrite existsb_app in At. simpl in At. rewrite orb_false_r in At.
      destruct Before as [Before|Before]; [rewrite Before in At|unfold enough in Before; rewrite Before in At]; exact At.
    Qed.
  End Level.

  Notation tour_is := (stands only (fun _ => True) (fun p => p)).
  Notation forest_is := (stands (A := finger pair S) of_tree (fun t => tour_is t (elements t)) elements).

  Lemma tour_elements t l : tour_is t l -> elements t = l.
  Proof. intros (_ & _ & <-). symmetry. apply map_id. Qed.

  Lemma tour_split p t items : tour_is t items ->
    match split_at (has p) t with
    | Some (l, a, r) => exists l' r', search (is p) items = Some (l', a, r') /\ tour_is l l' /\ True /\ tour_is r r'
    | None => search (is p) items = None
    end.
  Proof. apply (stands_split only (fun _ => True) (fun p => p)). intros. apply has_only. Qed.

  Lemma forest_split p f items : forest_is f items ->
    match split_at (has p) f with
    | Some (l, t, r) => exists l' r', search (pair_in p) items = Some (l', elements t, r') /\
                                      forest_is l l' /\ tour_is t (elements t) /\ forest_is r r'
    | None => search (pair_in p) items = None
    end.
  Proof.
    apply (stands_split of_tree (fun t => tour_is t (elements t)) elements). intros t [T _].
    etransitivity; [exact (tree_right (Laws := sets_measure only) 0 t T p)|]. unfold pair_in.
    induction (elements t) as [|x rest IH]; simpl; [auto|]. rewrite has_only, IH.
    destruct (is p x), (search (is p) rest) as [[[? ?] ?]|]; reflexivity.
  Qed.

  Lemma tour_front p t l : tour_is t l -> tour_is (push_front p t) (p :: l).
  Proof. apply (stands_front only (fun _ => True) (fun p => p)). auto. Qed.

  Lemma tour_back p t l : tour_is t l -> tour_is (push_back t p) (l ++ [p]).
  Proof. apply (stands_back only (fun _ => True) (fun p => p)). auto. Qed.

  Lemma tour_append s t l r : tour_is s l -> tour_is t r -> tour_is (append s t) (l ++ r).
  Proof. apply (stands_append only). Qed.

  Lemma forest_front t l f items : tour_is t l -> forest_is f items -> forest_is (push_front t f) (l :: items).
  Proof. intros T. pose proof (tour_elements t l T) as <-. apply (stands_front of_tree), T. Qed.

  #[local] Hint Resolve tour_front tour_back tour_append forest_front stands_empty : stands.

  (* Takes the two cases of a search, on both sides at once. *)
  Ltac follow lemma p H :=
    match type of H with
    | stands _ _ _ ?t _ =>
        generalize (lemma p _ _ H); destruct (split_at (has p) t) as [[[? ?] ?]|];
        [intros (? & ? & -> & ? & ? & ?)|intros ->]
    end.

  Lemma same_root t l : tour_is t l -> paper_root t = root l.
  Proof.
    intros T. rewrite <- (tour_elements t l T). unfold paper_root.
    pose proof (view_front_good (How := of_pairs) (Laws := sets_measure only) t (proj1 T)) as V.
    destruct (view_front t) as [[p rest]|]; [destruct V as [_ ->]|rewrite V]; reflexivity.
  Qed.

  Lemma same_reroot_tree t l v : tour_is t l -> tour_is (paper_reroot_tree t v) (reroot_tree l v).
  Proof. intros T. unfold paper_reroot_tree, reroot_tree. follow tour_split (v, v) T; auto with stands. Qed.

  Lemma same_link_tree u tu lu v tv lv : tour_is tu lu -> tour_is tv lv ->
    match paper_link_tree u tu v tv with
    | Some t => exists l, link_tree u lu v lv = Some l /\ tour_is t l
    | None => link_tree u lu v lv = None
    end.
  Proof.
    intros U V. unfold paper_link_tree, link_tree, pair_in.
    follow tour_split (u, u) U; [follow tour_split (v, v) V|]; auto. eexists. split; [reflexivity|].
    change (?l ++ (v, v) :: (v, u) :: ?r) with (l ++ [(v, v)] ++ [(v, u)] ++ r). rewrite 2 app_assoc.
    auto 7 using same_reroot_tree with stands.
  Qed.

  Lemma same_cut_tree u v t l : tour_is t l ->
    match paper_cut_tree u v t with
    | Some (t2, t3) => exists l2 l3, cut_tree u v l = Some (l2, l3) /\ tour_is t2 l2 /\ tour_is t3 l3
    | None => cut_tree u v l = None
    end.
  Proof.
    intros T. unfold paper_cut_tree, cut_tree. generalize (tour_split (u, v) _ _ T).
    destruct (split_at _ t) as [[[? ?] ?]|]; [intros (? & ? & -> & L & _ & R)|intros ->; auto].
    follow tour_split (v, u) L; [|follow tour_split (v, u) R]; eauto 7 with stands.
  Qed.

  Lemma same_search_for v f items : forest_is f items ->
    match paper_search_for v f with
    | Some (t, r) => search_for v items = Some (elements t, r) /\ tour_is t (elements t)
    | None => search_for v items = None
    end.
  Proof.
    intros F. unfold paper_search_for, search_for. follow forest_split (v, v) F; [|auto]. erewrite same_root; eauto.
  Qed.

  Lemma same_without v f items : forest_is f items -> forest_is (paper_without v f) (without v items).
  Proof.
    intros F. unfold paper_without, without. follow forest_split (v, v) F; [apply (stands_append of_tree)|]; auto.
  Qed.

  Lemma same_connected x y f items : forest_is f items ->
    match paper_connected x y f with
    | (answer, Some (s, t)) => connected x y items = (answer, Some (elements s, elements t)) /\
                               tour_is s (elements s) /\ tour_is t (elements t)
    | (answer, None) => connected x y items = (answer, None)
    end.
  Proof.
    intros F. unfold paper_connected, connected. generalize (same_search_for x _ _ F), (same_search_for y _ _ F).
    destruct (paper_search_for x f) as [[s [rx|]]|]; [intros [-> ?]|intros [-> ?]; auto|intros ->; auto].
    destruct (paper_search_for y f) as [[t [ry|]]|]; [intros [-> ?]|intros [-> ?]; auto|intros ->; auto].
    destruct (rx =? ry); auto.
  Qed.

  Lemma same_perform op f items : forest_is f items -> forest_is (paper_perform f op) (perform items op).
  Proof.
    intros F. destruct op as [x y|x y|v]; simpl; unfold paper_link, link, paper_cut, cut, paper_reroot, reroot.
    1-2: destruct (x =? y); [auto|]; generalize (same_connected x y _ _ F);
      destruct (paper_connected x y f) as [answer [[s t]|]]; [intros (-> & X & Y)|intros ->]; destruct answer; auto.
    - generalize (same_link_tree x _ _ y _ _ X Y).
      destruct (paper_link_tree x s y t); [intros (? & -> & ?)|intros ->]; auto using same_without with stands.
    - generalize (same_cut_tree x y _ _ X).
      destruct (paper_cut_tree x y s) as [[? ?]|]; [intros (? & ? & -> & ? & ?)|intros ->];
        auto using same_without with stands.
    - generalize (same_search_for v _ _ F). destruct (paper_search_for v f) as [[t r]|]; [intros [-> ?]|intros ->];
        auto using same_without, same_reroot_tree with stands.
  Qed.

  Lemma same_after n ops : forest_is (paper_after n ops) (forest_after n ops).
  Proof.
    unfold paper_after, forest_after. induction ops as [|op ops IH] using rev_ind.
    - unfold lone_vertices. cbn [fold_left]. induction (seq 0 n); [apply stands_empty|].
      apply forest_front; auto with stands.
    - rewrite !fold_left_app. apply same_perform, IH.
  Qed.

  Lemma balanced_after n ops : let f := paper_after n ops in
    depth f <= 2 * Nat.log2 (length (elements f)) + 1 /\
    forall t, In t (elements f) -> depth t <= 2 * Nat.log2 (length (elements t)) + 1.
  Proof.
    destruct (same_after n ops) as (Good & Each & _). split.
    - apply depth_bound in Good as [->|]; simpl in *; lia.
    - intros t [[->|]%depth_bound _]%(proj1 (Forall_forall _ _) Each); simpl in *; lia.
  Qed.

  Lemma same_answer n ops u v :
    fst (paper_connected u v (paper_after n ops)) = fst (connected u v (forest_after n ops)).
  Proof.
    generalize (same_connected u v _ _ (same_after n ops)).
    destruct (paper_connected _ _ _) as [answer [[s t]|]]; [intros [-> _]|intros ->]; reflexivity.
  Qed.
End Structure.
