(* Stored rotations give the paper's tours. *)
From Funseqset Require Export Roots Rotation.

Definition rotated (c t : list pair) := exists x y, c = x ++ y /\ t = y ++ x.
Definition shows (s : stored) (t : tree) := rotated (cycle s) t /\ hd_error t = Some (start s).

Ltac flatten := repeat (simpl; rewrite <- ?app_assoc); rewrite ?app_nil_r.
Ltac flatten_in H := repeat (simpl in H; rewrite <- ?app_assoc in H); rewrite ?app_nil_r in H.
Ltac rotate_by x y := exists x, y; split; flatten; reflexivity.

Lemma rotated_same c t : rotated c t -> Permutation c t.
Proof. intros (x & y & -> & ->). apply Permutation_app_comm. Qed.

Lemma rotated_sym c t : rotated c t -> rotated t c.
Proof. intros (x & y & -> & ->). rotate_by y x. Qed.

Lemma rotated_trans b a c : rotated a b -> rotated b c -> rotated a c.
Proof.
  intros (x & y & -> & ->) (z & w & (m & [[-> ->]|[-> ->]])%app_eq_app & ->);
    [rotate_by (x ++ z) m|rotate_by m (w ++ y)].
Qed.

Lemma search_at p l r : NoDup (l ++ p :: r) -> search (is p) (l ++ p :: r) = Some (l, p, r).
Proof.
  induction l as [|x l IH]; simpl; [rewrite (proj2 (is_true p p)); auto|]. intros [X N]%NoDup_cons_iff.
  destruct (is p x) eqn:E; [apply is_true in E as ->; destruct X; apply in_elt|]. rewrite IH; auto.
Qed.

Lemma search_none p t : ~ In p t -> search (is p) t = None.
Proof. pose proof (search_pair p t). destruct (search _ t) as [[[l x] r]|]; [subst; intros []; apply in_elt|auto]. Qed.

Lemma same_place (p : pair) l r l' r' : NoDup (l ++ p :: r) -> l ++ p :: r = l' ++ p :: r' -> l = l' /\ r = r'.
Proof. intros N E. pose proof (search_at _ _ _ N) as S. rewrite E, search_at in S; [|rewrite <- E]; auto. split; congruence. Qed.

(* What follows a pair, going round, is the same in every rotation. *)
Lemma going_round p l r l' r' : NoDup (l' ++ p :: r') -> rotated (l ++ p :: r) (l' ++ p :: r') -> r ++ l = r' ++ l'.
Proof.
  intros N R. assert (rotated (p :: r ++ l) (l' ++ p :: r')) as (x & y & E & F).
  { apply (rotated_trans (l ++ p :: r)); [rotate_by (p :: r) l|exact R]. }
  destruct x as [|q x]; [simpl in E; subst y; rewrite app_nil_r in F; apply (same_place _ _ _ []) in F as [-> ->]; flatten; auto|].
  injection E as <- ->. apply same_place in F as [-> ->]; auto.
Qed.

Lemma around_spec p c : In p c -> let (l, r) := around p c in c = l ++ p :: r.
Proof. unfold around. pose proof (search_pair p c). destruct (search _ c) as [[[l x] r]|]; tauto. Qed.

Lemma shows_in s t p : shows s t -> In p (cycle s) <-> In p t.
Proof. intros [->%rotated_same _]. reflexivity. Qed.

Lemma shows_tour s t : NoDup t -> shows s t -> tour_of s = t.
Proof.
  intros N S. destruct t as [|p t]; [destruct S; discriminate|].
  pose proof (around_spec p _ (proj2 (shows_in _ _ p S) (in_eq _ _))) as A. destruct S as [R [= E]].
  unfold tour_of. rewrite <- E. destruct (around p _) as [l r]. rewrite A in R.
  rewrite (going_round p l r [] t N R), app_nil_r. reflexivity.
Qed.

Lemma tidy_shows k s t : NoDup t -> shows s t -> shows (tidy k s) t.
Proof.
  intros N S. unfold tidy. destruct (_ <=? _); [|auto]. rewrite (shows_tour s t N S).
  split; [rotate_by t (@nil pair)|apply S].
Qed.

Lemma mark_shows v s t : shows s t -> In (v, v) t -> shows (mark v s) (reroot_tree t v).
Proof.
  intros [R _] I. unfold reroot_tree. pose proof (search_pair (v, v) t) as E.
  destruct (search _ t) as [[[l x] r]|]; [subst t|tauto]. split; [|auto].
  apply (rotated_trans _ _ _ R). rotate_by l ((v, v) :: r).
Qed.

Lemma splice_shows into_v u su tu v sv tv t : NoDup tu -> NoDup tv -> shows su tu -> shows sv tv ->
  link_tree u tu v tv = Some t -> shows (splice into_v u su v sv) t.
Proof.
  intros Nu Nv Su Sv. unfold link_tree, reroot_tree, pair_in, splice.
  pose proof (search_pair (u, u) tu) as U. destruct (search _ tu) as [[[lu x] ru]|]; [subst tu|discriminate].
  pose proof (search_pair (v, v) tv) as V. destruct (search _ tv) as [[[lv y] rv]|]; [subst tv|discriminate].
  pose proof (around_spec _ _ (proj2 (shows_in _ _ _ Su) (in_elt _ _ _))) as U. destruct (around _ _) as [a b].
  pose proof (around_spec _ _ (proj2 (shows_in _ _ _ Sv) (in_elt _ _ _))) as V. destruct (around _ _) as [c d].
  destruct Su as [Ru _], Sv as [Rv Start]. rewrite U in Ru. rewrite V in Rv.
  apply going_round in Ru, Rv; auto. intros [= <-]. split; [simpl|destruct lv; exact Start].
  apply (rotated_trans ((v, v) :: (v, u) :: (u, u) :: (ru ++ lu) ++ (u, v) :: rv ++ lv)).
  - rewrite <- Ru, <- Rv. destruct into_v; [rotate_by c ((v, v) :: (v, u) :: (u, u) :: b ++ a ++ (u, v) :: d)|].
    rotate_by (a ++ (u, v) :: d ++ c) ((v, v) :: (v, u) :: (u, u) :: b).
  - rotate_by ((v, v) :: (v, u) :: (u, u) :: ru ++ lu ++ (u, v) :: rv) lv.
Qed.

Lemma cut_tree_at {u v a b t} l m r : NoDup t -> same_edge a b u v -> t = l ++ (a, b) :: m ++ (b, a) :: r ->
  cut_tree u v t = Some (m, l ++ r).
Proof.
  intros N [[-> ->]|[-> ->]] ->; unfold cut_tree.
  - destruct (no_dup_app _ _ N) as (_ & [_ M]%NoDup_cons_iff & D). rewrite search_at, search_none, search_at; auto.
    intros I%D. apply I. right. apply in_elt.
  - rewrite app_comm_cons, app_assoc in *. rewrite search_at, search_at; auto. apply (no_dup_app _ _ N).
Qed.

Lemma kept_start p c x y from : rotated c (p :: x ++ y) -> In p from ->
  shows {| start := next_start p from; cycle := c |} (p :: x ++ y).
Proof. intros R I%pair_in_true. unfold next_start. rewrite I. split; auto. Qed.

Lemma fresh_start p c t : rotated c t -> ~ In p t -> t <> [] -> shows {| start := next_start p t; cycle := c |} t.
Proof. intros R I N. unfold next_start, pair_in. rewrite search_none by auto. split; [auto|]. destruct t; tauto. Qed.

Ltac present := repeat (simpl in *; rewrite ?in_app_iff in * ); tauto.
Ltac absent Once := intros ?; apply Once; present.
Ltac outside Once := unfold pair_in; rewrite search_none by absent Once.
Ltac inside := rewrite (proj2 (pair_in_true _ _)) by present.

(* By where the start is: before the arcs, on one of them, between them, or after them. *)
Lemma parts_show u v a b p l m r t t2 t3 : NoDup t -> same_edge a b u v ->
  shows {| start := p; cycle := l ++ (a, b) :: m ++ (b, a) :: r |} t ->
  cut_tree u v t = Some (t2, t3) -> t2 <> [] -> t3 <> [] ->
  shows (fst (parts p l m (b, a) r)) t2 /\ shows (snd (parts p l m (b, a) r)) t3.
Proof.
  intros N E S. assert (E' : same_edge b a u v) by (unfold same_edge in *; tauto).
  destruct t as [|q t]; [discriminate|]. pose proof (proj2 (shows_in _ _ q S) (in_eq _ _)) as I.
  destruct S as [R [= ->]]. simpl in R, I.
  assert (At : forall x y, l ++ (a, b) :: m ++ (b, a) :: r = x ++ p :: y -> t = y ++ x).
  { intros x y C. rewrite C in R. rewrite (going_round p x y [] t N R), app_nil_r. reflexivity. }
  pose proof (proj1 (proj1 (NoDup_cons_iff _ _) N)) as Once. unfold parts, in_order.
  assert (Same : forall c, rotated c c) by (intros c; rotate_by c (@nil pair)).
  assert (Round : rotated (l ++ r) (r ++ l)) by rotate_by l r.
  apply in_app_iff in I as [(x & y & ->)%in_split|[<-|[(x & y & ->)%in_split|[<-|(x & y & ->)%in_split]]%in_app_iff]].
  - rewrite (At x (y ++ (a, b) :: m ++ (b, a) :: r)) in N, Once |- * by (flatten; auto). outside Once.
    rewrite (cut_tree_at (p :: y) m (r ++ x) N E) by (flatten; auto). intros [= <- <-] ? _.
    split; [apply fresh_start; auto; absent Once|]. apply kept_start; [rotate_by x (p :: y ++ r)|present].
  - rewrite (At l (m ++ (b, a) :: r)) in N, Once |- * by auto. outside Once.
    rewrite (cut_tree_at [] m (r ++ l) N E) by (flatten; auto). intros [= <- <-] ? ?.
    split; apply fresh_start; auto; absent Once.
  - rewrite (At (l ++ (a, b) :: x) (y ++ (b, a) :: r)) in N, Once |- * by (flatten; auto). inside.
    rewrite (cut_tree_at (p :: y) (r ++ l) x N E') by (flatten; auto). intros [= <- <-] ? _.
    split; [apply fresh_start; auto; absent Once|]. apply kept_start; [rotate_by x (p :: y)|present].
  - rewrite (At (l ++ (a, b) :: m) r) in N, Once |- * by (flatten; auto). inside.
    rewrite (cut_tree_at [] (r ++ l) m N E') by (flatten; auto). intros [= <- <-] ? ?.
    split; apply fresh_start; auto; absent Once.
  - rewrite (At (l ++ (a, b) :: m ++ (b, a) :: x) y) in N, Once |- * by (flatten; auto). outside Once.
    rewrite (cut_tree_at (p :: y ++ l) m x N E) by (flatten; auto). intros [= <- <-] ? _.
    split; [apply fresh_start; auto; absent Once|]. apply kept_start; [rotate_by (l ++ x) (p :: y)|present].
Qed.

(* How a cut of another kind of tree must agree with the paper's. *)
Definition cuts_alike {T} (R : T -> tree -> Prop) (ours : option (T * T)) (paper : option (tree * tree)) :=
  match ours, paper with
  | Some (a, b), Some (t2, t3) => R a t2 /\ R b t3
  | None, None => True
  | _, _ => False
  end.

Definition is_tour (t : tree) := exists g, is_forest g /\ within g t /\ NoDup t /\ round_trip t.

Lemma tour_in {n g f t} : holds n g f -> In t f -> is_tour t.
Proof. intros H T. exact (ex_intro _ g (conj (acyclic _ _ _ H) (conj (tree_within H _ T) (conj (tree_no_dup H _ T) (trip H _ T))))). Qed.

Lemma sever_shows u v s t : is_tour t -> u <> v -> shows s t -> cuts_alike shows (sever u v s) (cut_tree u v t).
Proof.
  intros (g & F & W & N & T) D S. pose proof (cut_tree_spec g u v t F W N T D) as C.
  pose proof (fun p => shows_in s t p S) as In_both. destruct s as [p c]. unfold sever. simpl in *.
  pose proof (search_pair (u, v) c) as E. destruct (cut_tree u v t) as [[t2 t3]|] eqn:Cut.
  2: rewrite search_none by (rewrite In_both; auto); exact I.
  destruct C as ([N2 _] & [N3 _] & P). setoid_rewrite P in In_both.
  destruct (search _ c) as [[[l x] r]|]; [subst c|apply E, In_both; simpl; auto].
  pose proof (search_pair (v, u) r) as R. destruct (search _ r) as [[[m y] r']|].
  { subst r. pose proof (parts_show u v u v p l m r' t t2 t3) as H. destruct (parts _ _ _ _ _).
    apply H; unfold same_edge; auto. }
  pose proof (search_pair (v, u) l) as L. destruct (search _ l) as [[[l' y] m]|].
  { subst l. flatten_in S. pose proof (parts_show u v v u p l' m r t t2 t3) as H. destruct (parts _ _ _ _ _).
    apply H; unfold same_edge; auto. }
  assert (In (v, u) (l ++ (u, v) :: r)) as [|[[=]|]]%in_app_iff by (apply In_both; simpl; auto); tauto.
Qed.

(* The paper's functions compare roots. On a true forest that is the same as looking among the other trees. *)
Definition tours : Trees tree := {|
  pairs_of t := t;
  lone v := [(v, v)];
  join u tu v tv := match link_tree u tu v tv with Some t => t | None => [] end;
  part := cut_tree;
  turn v t := reroot_tree t v |}.

Lemma take_spec v f :
  match take tours v f with
  | Some (t, rest) => In (v, v) t /\ Permutation f (t :: rest) /\ rest = without v f /\ search_for v f = Some (t, root t)
  | None => (forall t, In t f -> ~ In (v, v) t) /\ search_for v f = None
  end.
Proof.
  unfold take, without, search_for. change (fun t => _) with (pair_in (v, v)) at 1.
  pose proof (search_spec (pair_in (v, v)) f) as S. destruct (search _ f) as [[[l t] r]|].
  - destruct S as [-> ?%pair_in_true]. auto using Permutation_sym, Permutation_middle.
  - split; [|auto]. intros t ?%S ?%pair_in_true. congruence.
Qed.

Lemma perform_simply n g f op : holds n g f -> perform f op = perform_on tours f op.
Proof.
  intros H. destruct op as [u v|u v|u]; simpl; pose proof (take_spec u f) as U; destruct (take tours u f) as [[tu rest]|].
  2, 4: unfold link, cut, connected; rewrite (proj2 U); destruct (u =? v); auto.
  4: unfold reroot; rewrite (proj2 U); auto.
  all: destruct U as (Iu & P & E & U); assert (Tu : In tu f) by (rewrite P; simpl; auto).
  3: unfold reroot; rewrite U, E; auto.
  all: pose proof (connected_spec H u v) as C; pose proof (path_in_tree H tu u v Tu Iu) as Path.
  all: assert (Known : forall t w, In t f -> In (w, w) t -> w < n) by (intros; eapply (own_pair H), in_forest; eauto).
  all: assert (First : forall answer t tv, connected u v f = (answer, Some (t, tv)) -> t = tu)
    by (unfold connected; rewrite U; intros ? ? ?; destruct (root tu), (search_for v f) as [[? [?|]]|];
        try destruct (_ =? _); congruence).
  - destruct (no_dup_app _ _ (no_pair_twice _ _ _ (holds_reordered _ _ _ _ H P))) as (_ & _ & Apart).
    pose proof (take_spec v rest) as V. unfold link. destruct (take tours v rest) as [[tv others]|].
    + destruct V as (Iv & Q & -> & _). assert (Tv : In tv rest) by (rewrite Q; simpl; auto).
      assert (Out : ~ In (v, v) tu) by (intros I%Apart; apply I, (in_forest tv); auto).
      assert (In tv f) by (rewrite P; simpl; auto). destruct (Nat.eqb_spec u v) as [<-|_]; [tauto|].
      destruct (connected u v f) as [answer [[t t']|]]; [|exfalso; apply C; eauto].
      rewrite (First _ _ _ eq_refl), (one_tree H t' tv (v, v)) by tauto. destruct answer; [tauto|].
      destruct (link_tree_spec u tu v tv) as (? & -> & _); eauto using trip. congruence.
    + destruct (u =? v), (connected u v f) as [[|] [[t t']|]]; auto. exfalso.
      destruct C as (_ & _ & A & _ & _ & T & I). rewrite P in T. destruct T as [<-|T]; [|exact (proj1 V _ T I)].
      apply Path, A in I. discriminate.
  - unfold cut. destruct (Nat.eqb_spec u v) as [|D]; [auto|].
    pose proof (cut_tree_spec g u v tu (acyclic _ _ _ H) (tree_within H _ Tu) (tree_no_dup H _ Tu) (trip H _ Tu) D) as S.
    assert (Arc : forall x, cut_tree u v tu = Some x -> In (v, v) tu).
    { intros [t2 t3] X. rewrite X in S. apply (proj1 (proj2 (trip H _ Tu)) v u). rewrite (proj2 (proj2 S)). simpl. auto. }
    clear S. destruct (connected u v f) as [[|] [[t t']|]]; [rewrite (First _ _ _ eq_refl), E; auto|..].
    all: destruct (cut_tree u v tu) as [x|]; auto; specialize (Arc x eq_refl); exfalso.
    1, 3: apply C; eauto. apply Path, C in Arc. discriminate.
Qed.

(* If each tree of some kind stands for a tour, and its functions keep that so, then so does its forest. *)
Section AnyKind.
  Context {T} (K : Trees T) (R : T -> tree -> Prop).
  Hypothesis same_pairs : forall s t p, R s t -> In p (pairs_of K s) <-> In p t.
  Hypothesis lone_right : forall v, R (lone K v) [(v, v)].
  Hypothesis join_right : forall u su tu v sv tv t, NoDup tu -> NoDup tv -> NoDup t -> R su tu -> R sv tv ->
    link_tree u tu v tv = Some t -> R (join K u su v sv) t.
  Hypothesis part_right : forall u v s t, is_tour t -> u <> v -> R s t -> cuts_alike R (part K u v s) (cut_tree u v t).
  Hypothesis turn_right : forall v s t, NoDup (reroot_tree t v) -> R s t -> In (v, v) t -> R (turn K v s) (reroot_tree t v).

  Lemma take_alike v f h : Forall2 R f h ->
    match take K v f, take tours v h with
    | Some (s, f'), Some (t, h') => R s t /\ Forall2 R f' h'
    | None, None => True
    | _, _ => False
    end.
  Proof.
    unfold take. induction 1 as [|s t f h S F IH]; simpl in *; [auto|].
    replace (pair_in (v, v) (pairs_of K s)) with (pair_in (v, v) t).
    2: apply eq_true_iff_eq; rewrite !pair_in_true; symmetry; auto.
    destruct (pair_in _ t); [auto|]. destruct (search _ f) as [[[? ?] ?]|], (search _ h) as [[[? ?] ?]|]; simpl; intuition.
  Qed.

  Lemma trees_alike n ops : Forall2 R (trees_after K n ops) (forest_after n ops).
  Proof.
    induction ops as [|op ops IH] using rev_ind.
    { unfold trees_after, forest_after, lone_vertices. simpl. induction (seq 0 n); simpl; auto. }
    pose proof (always_holds n ops) as H. generalize (tree_no_dup (always_holds n (ops ++ [op]))).
    unfold trees_after, forest_after in *. rewrite !fold_left_app. simpl. rewrite (perform_simply _ _ _ op H).
    set (f := fold_left (perform_on K) _ _) in *. set (h := fold_left perform _ _) in *.
    destruct op as [u v|u v|u]; simpl; [|destruct (Nat.eqb_spec u v) as [|D]; [auto|]|].
    all: pose proof (take_alike u f h IH) as A; pose proof (take_spec u h) as U.
    all: destruct (take K u f) as [[su f']|], (take tours u h) as [[tu h']|]; try tauto.
    all: destruct A as [Su F], U as (Iu & P & _); assert (Tu : In tu h) by (rewrite P; simpl; auto).
    - pose proof (take_alike v f' h' F) as A. pose proof (take_spec v h') as V.
      destruct (take K v f') as [[sv f'']|], (take tours v h') as [[tv h'']|]; try tauto.
      destruct A as [Sv F'], V as (Iv & Q & _). assert (Tv : In tv h) by (rewrite P, Q; simpl; auto).
      destruct (link_tree_spec u tu v tv) as (t & E & _); eauto using trip. rewrite E. intros N.
      constructor; [|auto]. apply (join_right u su tu v sv tv); eauto using tree_no_dup, in_eq.
    - assert (Tour : is_tour tu) by exact (tour_in H Tu).
      pose proof (part_right u v su tu Tour D Su) as C.
      destruct (part K u v su) as [[a b]|], (cut_tree u v tu) as [[t2 t3]|]; simpl in C; intuition.
    - intros N. auto using in_eq.
  Qed.
End AnyKind.

Lemma shows_lone v : shows {| start := (v, v); cycle := [(v, v)] |} [(v, v)].
Proof. split; [rotate_by [(v, v)] (@nil pair)|auto]. Qed.

Lemma rotations_show k n ops : Forall2 shows (trees_after (rotations k) n ops) (forest_after n ops).
Proof.
  apply trees_alike; simpl; eauto using shows_in, shows_lone, tidy_shows, splice_shows, mark_shows.
  intros u v s t Tour D S. pose proof (sever_shows u v s t Tour D S) as C. destruct Tour as (g & F & W & N & T).
  pose proof (cut_tree_spec g u v t F W N T D) as P.
  destruct (sever u v s) as [[a b]|], (cut_tree u v t) as [[t2 t3]|]; auto.
  rewrite (proj2 (proj2 P)), !NoDup_cons_iff in N. destruct N as (_ & _ & N%no_dup_app).
  simpl in *. split; apply tidy_shows; tauto.
Qed.

Lemma tours_shown {T} (view : T -> stored) (R : T -> tree -> Prop) n ops f :
  (forall s t, R s t -> shows (view s) t) -> Forall2 R f (forest_after n ops) ->
  map (fun s => tour_of (view s)) f = forest_after n ops.
Proof.
  intros Shows F. generalize (tree_no_dup (always_holds n ops)). induction F; simpl; intros N; [auto|].
  f_equal; auto using shows_tour.
Qed.
